(* Fractions in lowest terms, with a positive denominator. *)
structure Fraction =
struct
  type t = IntInf.int * IntInf.int

  fun gcd (a, 0 : IntInf.int) = abs a
    | gcd (a, b) = gcd (b, a mod b)

  fun make (_, 0) : t = raise Div
    | make (top, bottom) =
        let val divisor = gcd (top, bottom) * IntInf.fromInt (IntInf.sign bottom)
        in (top div divisor, bottom div divisor) end

  fun fromInt n : t = (n, 1)
  fun negate ((a, b) : t) = (~a, b)
  fun add ((a, b), (c, d)) = make (a * d + c * b, b * d)
  fun subtract (x, y) = add (x, negate y)
  fun multiply ((a, b), (c, d)) = make (a * c, b * d)
  fun divide (x, (c, d)) = multiply (x, (d, c))

  fun power ((a, b), (n, 1) : t) =
        if n < 0 then power (make (b, a), (~n, 1))
        else (IntInf.pow (a, IntInf.toInt n), IntInf.pow (b, IntInf.toInt n))
    | power _ = raise Domain

  fun toString (a, b) =
    (if a < 0 then "-" else "") ^ IntInf.toString (abs a) ^ (if b = 1 then "" else "/" ^ IntInf.toString b)
end;
