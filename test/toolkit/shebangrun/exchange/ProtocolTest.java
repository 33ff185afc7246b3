package shebangrun.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import shebangrun.exchange.Protocol.Question;
import shebangrun.exchange.Protocol.Request;

class ProtocolTest {
    @Test
    void findsTheQuestionOfARequest() {
        Pairs request = new Pairs();
        request.add(Request.ASK, "classes");
        assertEquals(Question.CLASSES, Question.in(request));
    }

    @Test
    void refusesAnUnknownQuestion() {
        Pairs request = new Pairs();
        request.add(Request.ASK, "nams");
        assertEquals(
                "unknown question nams",
                assertThrows(IllegalArgumentException.class, () -> Question.in(request))
                        .getMessage());
    }
}
