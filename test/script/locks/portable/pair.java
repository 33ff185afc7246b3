//DEPS org.openjfx:javafx-base:17.0.2 junit:junit:4.13.2

class Pair {
    public static void main(String[] args) {
        System.out.println(new javafx.util.Pair<>("locked", 1).getKey());
    }
}
