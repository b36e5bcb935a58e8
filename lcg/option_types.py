"""The types of option. Each knows its values, and its spelling on the command line and for MiniZinc."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike  # noqa: F401 (a base class names it in quotes)
    from typing import Any, Generic, TypeVar

    T = TypeVar("T")

    class Attribute(Generic[T]):
        """Gives each attribute of Options the type of its option's values."""

        def __get__(self, options: object, owner: type) -> T: ...
        def __set__(self, options: object, value: T) -> None: ...

else:

    class Attribute:
        def __class_getitem__(cls, value_type):
            return cls

    T = None


class Option(Attribute[T]):
    """An option with a short flag is one of MiniZinc's standard ones. Others are `--their-name`."""

    metavar = ""  # empty if the flag takes no value
    expected = ""  # the valid values, in words
    minizinc_type = ""

    def __init__(self, meaning: str, default: T, short: str = "") -> None:
        self.meaning = meaning
        self.default = default
        self.short = short

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name
        self.flag = self.short or "--" + name.replace("_", "-")

    @property
    def expected_word(self) -> str:
        """The valid values on the command line."""
        return self.expected

    def flags(self) -> list[str]:
        return [self.flag]

    def usage(self) -> str:
        return f"{', '.join(self.flags())} {self.metavar}".rstrip()

    def shown_default(self) -> str:
        return str(self.default)

    def minizinc_flags(self) -> list[list[str]]:
        """Entries for the `extraFlags` of a solver configuration."""
        return [[self.flag, self.meaning, self.minizinc_type, self.shown_default()]]

    def allows(self, value: Any) -> bool:
        raise NotImplementedError

    def convert(self, flag: str, word: str) -> Any:
        """The value that a flag and its word spell, before it is checked. May raise ValueError."""
        return word

    def parse(self, flag: str, word: str) -> Any:
        try:
            value = self.convert(flag, word)
            if self.allows(value):
                return value
        except (ValueError, OverflowError):
            pass
        raise ValueError(f"{flag} needs {self.expected_word}, not `{word}`")


class Switch(Option[bool]):
    """Off unless its flag is given."""

    expected = "True or False"

    def __init__(self, meaning: str, short: str = "") -> None:
        super().__init__(meaning, False, short)

    def shown_default(self) -> str:
        return "on" if self.default else "off"

    def minizinc_flags(self) -> list[list[str]]:
        return [[self.flag, self.meaning, "bool", "false"]]

    def allows(self, value: Any) -> bool:
        return isinstance(value, bool)

    def convert(self, flag: str, word: str) -> bool:
        return flag == self.flag


class Toggle(Switch):
    """`--x` turns it on and `--no-x` turns it off."""

    def __init__(self, meaning: str, default: bool) -> None:
        super().__init__(meaning)
        self.default = default

    def flags(self) -> list[str]:
        return [self.flag, "--no-" + self.flag.removeprefix("--")]

    def minizinc_flags(self) -> list[list[str]]:
        return [*super().minizinc_flags(), [self.flags()[1], f"Turn off {self.flag}", "bool", "false"]]


class Integer(Option[int]):
    metavar = "N"
    minizinc_type = "int"

    def __init__(
        self, meaning: str, default: int, short: str = "", *, minimum: int = 0, maximum: int = 2**63 - 1
    ) -> None:
        super().__init__(meaning, default, short)
        self.minimum = minimum
        self.maximum = maximum
        self.expected = f"an integer from {minimum} to {maximum}"

    def allows(self, value: Any) -> bool:
        return type(value) is int and self.minimum <= value <= self.maximum

    def convert(self, flag: str, word: str) -> int:
        return int(word)


class Seed(Integer):
    """64 bits. The command line takes any integer, because callers of MiniZinc pass negative ones."""

    metavar = "SEED"

    def __init__(self, meaning: str, short: str) -> None:
        super().__init__(meaning, 0, short, maximum=2**64 - 1)

    def convert(self, flag: str, word: str) -> int:
        return int(word) & self.maximum


class Fraction(Option[float]):
    metavar = "F"
    expected = "a number from 0 to 1"
    minizinc_type = "float:0:1"

    def allows(self, value: Any) -> bool:
        return type(value) in (int, float) and 0 <= value <= 1

    def convert(self, flag: str, word: str) -> float:
        return float(word)


class Choice(Option[str]):
    """The first choice is the default."""

    def __init__(self, meaning: str, *choices: str) -> None:
        super().__init__(meaning, choices[0])
        self.choices = choices
        self.metavar = "|".join(choices)
        self.expected = "one of " + ", ".join(choices)
        self.minizinc_type = ":".join(("opt", *choices))

    def allows(self, value: Any) -> bool:
        return value in self.choices


class Duration(Option[float | None]):
    """Seconds or None in Python; milliseconds or 0 on the command line."""

    metavar = "MS"
    expected = "a duration that is not negative"
    expected_word = "a whole number of milliseconds that is not negative"
    minizinc_type = "int"

    def shown_default(self) -> str:
        return str(round(1000 * (self.default or 0)))

    def allows(self, value: Any) -> bool:
        return value is None or (type(value) in (int, float) and value >= 0)

    def convert(self, flag: str, word: str) -> float | None:
        return int(word) / 1000 or None


class Amount(Fraction):
    expected = "a number that is not negative"
    minizinc_type = "float"

    def allows(self, value: Any) -> bool:
        return type(value) in (int, float) and value >= 0


class Text(Option[T]):
    """A word that may be absent."""

    minizinc_type = "string"

    def __init__(self, meaning: str) -> None:
        super().__init__(meaning, None)  # type: ignore[arg-type]

    def shown_default(self) -> str:
        return ""


class Address(Text[object]):
    """None, or that of a Dask scheduler. In Python it may also be a client that is connected to one."""

    metavar = "ADDRESS"
    expected = "an address such as 'tcp://host:8786', or a distributed.Client"
    expected_word = "an address such as tcp://host:8786"

    def allows(self, value: Any) -> bool:
        return value is None or isinstance(value, str) or hasattr(value, "nthreads")


class Path(Text["str | PathLike[str] | None"]):
    """None, or that of a file to write."""

    metavar = "FILE"
    expected = "the path of a file"

    def allows(self, value: Any) -> bool:
        return value is None or (isinstance(value, str) and value != "") or hasattr(value, "__fspath__")
