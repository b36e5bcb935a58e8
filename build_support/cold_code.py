"""Edits of the generated C++ that spare the compiler work on code that no search runs.

Each edit does nothing if a later Cython writes the text differently.
"""

import re

FIRST_COLD_SECTION = "/* #### Code section: module_exttypes ### */"
HELPERS_SECTION = "/* #### Code section: utility_code_def ### */"
LAST_SECTION = "/* #### Code section: end ### */"
IF_GCC = "\n#if defined(__GNUC__) && !defined(__clang__)\n{}\n#endif\n"
UNOPTIMISED = IF_GCC.format('#pragma GCC push_options\n#pragma GCC optimize("O0")')
OPTIMISED_AGAIN = IF_GCC.format("#pragma GCC pop_options")

ARGUMENT_WRAPPER = re.compile(r"^static [\w *]+?__pyx_pw_\w+\([^;{]*\{\n.*?^\}\n", re.MULTILINE | re.DOTALL)
HELPER = re.compile(r"^static (?![^(\n]*(?:INLINE|inline))(?=[\w *]+\()", re.MULTILINE)
BRANCH_HINT = re.compile(r"^(\s*#define (?:un)?likely\(x\))\s+__builtin_expect.*$", re.MULTILINE)


def cheapened(text: str) -> str:
    if not all(section in text for section in (FIRST_COLD_SECTION, HELPERS_SECTION, LAST_SECTION)):
        return text
    own_code, _, support = text.partition(FIRST_COLD_SECTION)
    start_up, _, helpers = support.partition(HELPERS_SECTION)
    # These hints mark only the checks for Python errors.
    own_code = BRANCH_HINT.sub(r"\1 (x)", own_code)
    own_code = ARGUMENT_WRAPPER.sub(lambda wrapper: UNOPTIMISED + wrapper[0] + OPTIMISED_AGAIN, own_code)
    # gcc drops an unused function before it analyses it only if the function is inline.
    helpers = HELPER.sub("static inline ", helpers)
    return own_code + UNOPTIMISED + start_up + helpers.replace(LAST_SECTION, OPTIMISED_AGAIN)
