"""Mixed-integer rounding, of the simplex tableau's rows (Gomory cuts) and of the matrix's own."""

from libc.math cimport floor
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport floor_div, int128, magnitude
from lcg.lp.relaxation.combination cimport Combination
from lcg.lp.relaxation.matrix cimport Row
from lcg.lp.cuts.pool cimport Pool
from lcg.lp.relaxation.program cimport Program
from lcg.proof.justification.combinations cimport RoundedSum
from lcg.proof.writing.linear cimport Linear

from lcg import tuning

cdef double LEAST_FRACTION = tuning.LEAST_ROUNDED_FRACTION
cdef int MOST_TABLEAU_ROWS = tuning.MOST_TABLEAU_ROWS
cdef int TABLEAU_WORK = tuning.TABLEAU_WORK
cdef int MOST_DIVISORS = tuning.MOST_DIVISORS
cdef int HALVINGS = tuning.DIVISOR_HALVINGS

# Division by `divisor` of a ≤ inequality whose bound leaves `remainder`.
cdef struct Rounding:
    int128 divisor
    int128 remainder


cdef inline Rounding rounding_for(int128 bound, int128 divisor) noexcept:
    return Rounding(divisor, bound - floor_div(bound, divisor) * divisor)


cdef inline int128 rounded(Rounding rounding, int128 number) noexcept:
    """It is superadditive and never decreases, and so applies to a sum of integers that are not negative."""
    cdef int128 quotient = floor_div(number, rounding.divisor)
    cdef int128 excess = number - quotient * rounding.divisor - rounding.remainder
    return quotient * (rounding.divisor - rounding.remainder) + max(excess, 0)


def round_inequality(coefficients, int64_t bound, int64_t divisor):
    """The MIR cut of Σ coefficient·x ≤ bound, for integers x ≥ 0."""
    cdef Rounding rounding = rounding_for(bound, divisor)
    return [<int64_t>rounded(rounding, <int64_t>c) for c in coefficients], <int64_t>rounded(rounding, bound)


def gomory_cuts(Pool pool not None):
    """From the basic columns that are furthest from whole numbers."""
    cdef Program program = pool.program
    cdef Combination combination = pool.combination
    cdef int64_t work_limit = program.domains.work + <int64_t>TABLEAU_WORK
    cdef Rounding rounding
    cdef double fraction
    cdef size_t i
    ranking = []
    for basis_row, place in enumerate(program.simplex.basic_columns()):
        if 0 <= place < program.active.size():
            fraction = program.values[program.active[place]] - floor(program.values[program.active[place]])
            if LEAST_FRACTION < fraction < 1 - LEAST_FRACTION:
                ranking.append((abs(fraction - 0.5), basis_row))
    for _, basis_row in sorted(ranking)[:MOST_TABLEAU_ROWS]:
        if program.domains.work > work_limit or pool.is_out_of_time():
            break
        program.domains.work += 500 + 4 * program.matrix.rows.size()
        program.read_multipliers(program.simplex.tableau_multipliers(basis_row))
        combination.combine(&program.multipliers, 0, True)
        if 20 <= combination.exponent <= 116 and round_combination(pool, <int128>1 << combination.exponent, &rounding):
            for i in range(program.matrix.rows.size()):  # a row's slack is its bound less its sum
                if combination.multipliers[i] != 0 and not program.matrix.rows[i].is_equation:
                    combination.add_row(&program.matrix.rows[i], -rounded(rounding, combination.multipliers[i]))
            for i in range(program.matrix.rows.size() if program.matrix.proof is not None else 0):
                note_row(combination, &program.matrix.rows[i], combination.multipliers[i], True)
            offer(pool)


def row_cuts(Pool pool not None):
    """Each tight row is divided by the coefficients of its fractional columns."""
    cdef Row* row
    cdef size_t number
    for number in range(pool.matrix.rows.size()):
        if pool.is_out_of_time():
            return
        row = &pool.matrix.rows[number]
        if not row.is_cut and pool.program.slack_of(row) * pool.program.scales[number] < 0.1:
            cut_row(pool, row, 1)
            if row.is_equation:
                cut_row(pool, row, -1)


cdef void cut_row(Pool pool, Row* row, int sign) noexcept:
    cdef size_t first = pool.candidates.size(), i
    cdef Vector[int64_t] divisors
    cdef int64_t best = 0
    cdef double depth = 0
    cdef int halvings
    list_divisors(pool, row, &divisors)
    for i in range(divisors.size()):
        if offer_rounded(pool, row, sign, divisors[i]) and pool.candidates.back().efficacy > depth:
            best, depth = divisors[i], pool.candidates.back().efficacy
    for halvings in range(1, <int>HALVINGS + 1 if best else 0):
        offer_rounded(pool, row, sign * (1 << halvings), best)
    pool.keep_best_since(first)


cdef void list_divisors(Pool pool, Row* row, Vector[int64_t]* divisors) noexcept:
    cdef int64_t divisor
    cdef int32_t column
    cdef bint is_wanted
    cdef size_t i, j
    pool.matrix.domains.work += row.entries.size()
    for i in range(row.entries.size()):
        divisor, column = abs(row.entries[i].coefficient), row.entries[i].column
        is_wanted = pool.matrix.lower(column) + 1e-6 < pool.program.values[column] < pool.matrix.upper(column) - 1e-6
        for j in range(divisors.size()):
            is_wanted = is_wanted and divisors[0][j] != divisor
        if is_wanted and divisor > 1 and divisors.size() < MOST_DIVISORS:
            divisors.push_back(divisor)


cdef bint offer_rounded(Pool pool, Row* row, int multiple, int64_t divisor) noexcept:
    cdef Rounding rounding
    pool.combination.clear()
    pool.combination.add_row(row, multiple)
    if not round_combination(pool, divisor, &rounding):
        return False
    if pool.matrix.proof is not None:
        note_row(pool.combination, row, multiple, False)
    return offer(pool)


cdef bint offer(Pool pool) noexcept:
    if pool.matrix.proof is not None:
        pool.combination.spell(pool.combination.source)
    return pool.offer()


cdef bint round_combination(Pool pool, int128 divisor, Rounding* rounding) noexcept:
    """Each column counts from the bound that the solution is nearer to. False if the remainder is negligible."""
    cdef Combination combination = pool.combination
    cdef int128 bound = combination.bound
    cdef int32_t column
    cdef int sign
    cdef size_t i
    for i in range(combination.columns.size()):
        column = combination.columns[i]
        bound -= combination.weights[column] * origin(pool, column, &sign)
    rounding[0] = rounding_for(bound, divisor)
    if not LEAST_FRACTION < <double>rounding.remainder / <double>divisor < 1 - LEAST_FRACTION:
        return False
    if pool.matrix.proof is not None:
        begin_claim(pool, rounding[0])
    combination.bound = rounded(rounding[0], bound)
    for i in range(combination.columns.size()):
        column = combination.columns[i]
        bound = origin(pool, column, &sign)
        combination.weights[column] = sign * rounded(rounding[0], sign * combination.weights[column])
        combination.bound += combination.weights[column] * bound
    pool.matrix.domains.work += 4 * combination.columns.size()
    return True


cdef inline int64_t origin(Pool pool, int32_t column, int* sign) noexcept:
    cdef int64_t lower = pool.matrix.lower(column), upper = pool.matrix.upper(column)
    sign[0] = 1 if 2 * pool.program.values[column] <= <double>lower + upper else -1
    return lower if sign[0] > 0 else upper


cdef void begin_claim(Pool pool, Rounding rounding) noexcept:
    """While the combination is not yet rounded."""
    cdef Combination combination = pool.combination
    cdef RoundedSum claim = RoundedSum()
    cdef Linear column
    cdef int sign
    cdef size_t i
    claim.divisor, claim.remainder, combination.source = rounding.divisor, rounding.remainder, claim
    for i in range(combination.columns.size()):
        origin(pool, combination.columns[i], &sign)
        column.terms.clear()
        pool.matrix.proof.vocabulary.add_view(&column, 1, pool.matrix.columns[combination.columns[i]])
        claim.note_variable(column.terms[0].subject ^ (sign < 0), sign * combination.weights[combination.columns[i]])


cdef void note_row(Combination combination, Row* row, int128 multiple, bint has_slack) noexcept:
    cdef RoundedSum claim = <RoundedSum>combination.source
    if multiple != 0 and has_slack and not row.is_equation:
        claim.note_slack(row.at_most.get(), multiple)
    elif multiple != 0:
        claim.rounded_down.add(row.at_most.get() if multiple > 0 else row.at_least.get(), magnitude(multiple))
