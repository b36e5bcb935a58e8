"""Converts between long numbers and their text, for which Python takes quadratic time and heeds no stop."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fractions import Fraction

    from lcg.model.basics.stop import Stop

PIECE_DIGITS = 512  # Python converts these under any setting of `int_max_str_digits`
PIECE_BITS = 1024
QUICK_BITS = 1 << 16  # a product of two such numbers takes about a millisecond


def parse_integer(digits: bytes, stop: Stop) -> int:
    pieces = [int(digits[max(end - PIECE_DIGITS, 0) : end]) for end in range(len(digits), 0, -PIECE_DIGITS)]
    place = 10**PIECE_DIGITS
    while len(pieces) > 1:
        pairs = zip(pieces[::2], [*pieces[1::2], 0], strict=False)
        pieces = [low + multiply(high, place, stop) for low, high in pairs]
        place = multiply(place, place, stop) if len(pieces) > 1 else place
    return pieces[0]


def multiply(a: int, b: int, stop: Stop) -> int:
    """Karatsuba's method, with a look at the stop between the partial products."""
    stop.check()
    half = max(a, b).bit_length() // 2
    if half < QUICK_BITS or not (a and b):
        return a * b
    mask = (1 << half) - 1
    low, high = multiply(a & mask, b & mask, stop), multiply(a >> half, b >> half, stop)
    middle = multiply((a & mask) + (a >> half), (b & mask) + (b >> half), stop) - low - high
    return low + (middle << half) + (high << 2 * half)


def spell(number: int | Fraction) -> str:
    """Exactly, and with no exponent. A fraction such as 1/3, which no decimal spells, is given as a float."""
    if pow(10, number.denominator.bit_length(), number.denominator):
        return repr(float(number))
    if number.denominator == 1 and number.numerator.bit_length() <= PIECE_BITS:
        return str(number.numerator)
    from decimal import MAX_EMAX, MAX_PREC, Context, Decimal

    exact = Context(prec=MAX_PREC, Emax=MAX_EMAX)

    def convert(integer: int) -> Decimal:
        half = integer.bit_length() // 2
        if half < PIECE_BITS:
            return Decimal(integer)
        return exact.fma(convert(integer >> half), exact.power(2, half), convert(integer & (1 << half) - 1))

    places = number.denominator.bit_length() - 1
    scaled = convert(number.numerator * 10**places // number.denominator)
    return f"{exact.normalize(exact.scaleb(scaled, -places)):f}"
