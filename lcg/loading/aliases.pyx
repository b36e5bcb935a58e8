"""Gives each variable of a model its view, making as few engine variables as it can.

An equation x = a·y + b makes x a view of y, which covers bool2int and bool_not. A reified comparison
with a constant makes its Boolean a view of the atom. Such constraints are absorbed: nothing is posted.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport FALSE_LITERAL, Literal, View, affine, constant_view, minus, negate
from lcg.model.basics.containers cimport Vector, sort, swap
from lcg.engine.engine cimport Engine
from lcg.engine.ladder cimport rung_for
from lcg.model.basics.integers cimport ceil_div, floor_div, gcd, int128, magnitude, saturate
from lcg.model.model cimport (
    ALWAYS, LINEAR_EQ, LINEAR_LE, LINEAR_NE, REIFIED, Constraint, Model, Slice, Variable,
)
from lcg.propagators.values cimport restrict_to_ranges

cdef int64_t VIEW_LIMIT = 1LL << 60  # on factor·value and shift, so that no view overflows
cdef int64_t COEFFICIENT_LIMIT = 1LL << 40

cdef enum:
    STEPS_PER_POLL = 4096
    LONG_LADDER = 2000  # literals of one integer, from which it costs to insert them out of order

# variable = factor·parent + shift. The other fields count only at a root, which is its own parent.
cdef struct Node:
    int32_t parent
    bint has_view
    int64_t factor
    int64_t shift
    int64_t lower
    int64_t upper
    int64_t largest_factor  # of all that hang from this root
    int64_t largest_shift

# Σ coefficient·root against a constant, with fixed variables moved into the constant.
cdef struct ShortSum:
    int count
    int32_t roots[2]
    int128 coefficients[2]
    int128 constant

# A value at which a comparison will need a literal.
cdef struct Threshold:
    int32_t root
    int64_t value


cdef void choose_views(Model model, Engine engine, Vector[View]* views, Vector[uint8_t]* absorbed) except *:
    cdef Forest forest = Forest(model, engine)
    cdef Constraint* constraint
    cdef size_t i
    views.assign(model.variables.size(), constant_view(0))
    forest.views = views
    absorbed.assign(model.constraints.size(), False)
    for i in range(model.constraints.size()):
        poll(engine, i)
        constraint = &model.constraints[i]
        if constraint.kind == LINEAR_EQ and constraint.mode == ALWAYS:
            absorbed[0][i] = forest.absorb_equation(constraint)
    forest.reserve_rungs()
    for i in range(model.constraints.size()):
        poll(engine, i)
        constraint = &model.constraints[i]
        if constraint.kind <= LINEAR_NE and constraint.mode == REIFIED:
            absorbed[0][i] = forest.absorb_comparison(constraint)
    cdef Slice ranges
    cdef View root
    for i in range(model.variables.size()):
        poll(engine, i)
        root = forest.view_of_root(forest.root(i))  # first, as it updates the node
        views[0][i] = affine(root, forest.nodes[i].factor, forest.nodes[i].shift)
        ranges = model.variables[i].ranges
        if ranges.length > 0:
            restrict_to_ranges(engine, views[0][i], model.items(ranges), ranges.length)


cdef inline int poll(Engine engine, size_t step) except -1:
    return engine.loop.stop.check() if step % STEPS_PER_POLL == STEPS_PER_POLL - 1 else 0


cdef bint by_root_and_value(Threshold a, Threshold b) noexcept nogil:
    return a.root < b.root or (a.root == b.root and a.value < b.value)


@cython.final
cdef class Forest:
    """Union-find over variables that are affine functions of one another."""

    cdef Model model
    cdef Engine engine
    cdef Vector[Node] nodes
    cdef Vector[View]* views
    cdef Vector[int32_t] path

    def __init__(self, Model model, Engine engine):
        cdef Variable variable
        cdef size_t i
        self.model = model
        self.engine = engine
        self.nodes.resize(model.variables.size())
        for i in range(model.variables.size()):
            variable = model.variables[i]
            self.nodes[i] = Node(i, False, 1, 0, variable.lower, variable.upper, 1, 0)

    cdef int32_t root(self, int32_t variable) noexcept:
        """Afterwards the variable hangs from the root directly."""
        cdef Node* node
        cdef Node* parent
        while self.nodes[variable].parent != variable:
            self.path.push_back(variable)
            variable = self.nodes[variable].parent
        while not self.path.empty():
            node = &self.nodes[self.path.back()]
            parent = &self.nodes[node.parent]
            node.shift += node.factor * parent.shift
            node.factor *= parent.factor
            node.parent = variable
            self.path.pop_back()
        return variable

    cdef bint read_short_sum(self, Constraint* constraint, ShortSum* total) noexcept:
        cdef Slice variables = self.model.argument(constraint, 1)
        cdef int64_t* coefficients = self.model.items(self.model.argument(constraint, 0))
        cdef int32_t i, variable, root
        cdef int128 coefficient
        total.count, total.constant = 0, self.model.scalar(constraint, 2)
        if variables.length > 8:
            return False
        for i in range(variables.length):
            variable = self.model.items(variables)[i]
            root = self.root(variable)
            coefficient = <int128>coefficients[i] * self.nodes[variable].factor
            if magnitude(coefficient) > COEFFICIENT_LIMIT:
                return False
            total.constant -= <int128>coefficients[i] * self.nodes[variable].shift
            if self.nodes[root].lower == self.nodes[root].upper:
                total.constant -= coefficient * self.nodes[root].lower
            elif coefficient != 0:
                if total.count == 2:
                    return False
                total.roots[total.count], total.coefficients[total.count] = root, coefficient
                total.count += 1
        return True

    cdef bint absorb_equation(self, Constraint* constraint) noexcept:
        cdef ShortSum total
        if not self.read_short_sum(constraint, &total) or total.count != 2 or total.roots[0] == total.roots[1]:
            return False
        cdef int32_t child = total.roots[0], parent = total.roots[1]
        cdef int128 a = total.coefficients[0], b = total.coefficients[1], divisor = gcd(a, b)
        if total.constant % divisor != 0:
            return False
        if magnitude(b) == divisor and (magnitude(a) != divisor or child < parent):
            swap(child, parent)
            swap(a, b)
        return magnitude(a) == divisor and self.attach(child, parent, -b // a, total.constant // a)

    cdef bint attach(self, int32_t child, int32_t parent, int128 factor, int128 shift) noexcept:
        """Make child = factor·parent + shift, unless a view could then overflow."""
        cdef Node* below = &self.nodes[child]
        cdef Node* above = &self.nodes[parent]
        if magnitude(shift) > VIEW_LIMIT or below.lower > below.upper:
            return False
        cdef int128 low = below.lower - shift, high = below.upper - shift
        if factor < 0:
            swap(low, high)
        low, high = max(ceil_div(low, factor), above.lower), min(floor_div(high, factor), above.upper)
        cdef int128 largest_factor = below.largest_factor * magnitude(factor)
        cdef int128 largest_shift = below.largest_factor * magnitude(shift) + below.largest_shift
        if low > high or largest_factor > VIEW_LIMIT or largest_shift > VIEW_LIMIT:
            return False
        if (largest_factor != 1 or largest_shift != 0) and largest_factor * max(high, -low) > VIEW_LIMIT:
            return False
        below.parent, below.factor, below.shift = parent, factor, shift
        above.lower, above.upper = low, high
        above.largest_factor = max(above.largest_factor, largest_factor)
        above.largest_shift = max(above.largest_shift, largest_shift)
        return True

    cdef int reserve_rungs(self) except -1:
        """Make room, in rising order, for the literals of each integer that is compared with many constants."""
        cdef Vector[Threshold] thresholds
        cdef Vector[int32_t] counts  # by root
        cdef size_t i, kept = 0
        cdef View x
        self.list_thresholds(&thresholds)
        counts.resize(self.nodes.size() if thresholds.size() >= LONG_LADDER else 0)
        if counts.empty():
            return 0
        for i in range(thresholds.size()):
            counts[thresholds[i].root] += 1
        for i in range(thresholds.size()):
            thresholds[kept] = thresholds[i]
            kept += counts[thresholds[i].root] >= LONG_LADDER
        sort(thresholds.data(), thresholds.data() + kept, by_root_and_value)
        for i in range(kept):
            x = self.view_of_root(thresholds[i].root)
            if not x.is_literal:
                rung_for(&self.engine.domains.ladders[x.base >> 1], thresholds[i].value)
        return 0

    cdef int list_thresholds(self, Vector[Threshold]* thresholds) except -1:
        cdef Constraint* constraint
        cdef ShortSum total
        cdef Node* node
        cdef int128 value
        cdef size_t i
        for i in range(self.model.constraints.size()):
            poll(self.engine, i)
            constraint = &self.model.constraints[i]
            if constraint.kind > LINEAR_NE or constraint.mode == ALWAYS:
                continue
            if not self.read_short_sum(constraint, &total) or total.count != 1:
                continue
            node, value = &self.nodes[total.roots[0]], ceil_div(total.constant, total.coefficients[0])
            if constraint.kind == LINEAR_LE and total.coefficients[0] > 0:
                value = floor_div(total.constant, total.coefficients[0]) + 1
            if node.lower <= value <= node.upper and <int128>node.upper - node.lower >= LONG_LADDER:
                thresholds.push_back(Threshold(total.roots[0], <int64_t>value))
        return 0

    cdef bint absorb_comparison(self, Constraint* constraint) noexcept:
        cdef ShortSum total
        cdef int32_t control = self.root(constraint.control)
        cdef Node* node = &self.nodes[control]
        if node.has_view or node.lower + 1 != node.upper:
            return False
        if not self.read_short_sum(constraint, &total) or total.count != 1 or total.roots[0] == control:
            return False
        cdef View x = self.view_of_root(total.roots[0])
        cdef int128 coefficient = total.coefficients[0]
        cdef Literal holds = FALSE_LITERAL
        if coefficient < 0:
            x, coefficient = minus(x), -coefficient
        if constraint.kind == LINEAR_LE:
            holds = self.engine.domains.at_least_literal(
                minus(x), saturate(-floor_div(total.constant, coefficient))
            )
        elif total.constant % coefficient == 0:
            holds = self.engine.domains.equals_literal(x, saturate(total.constant // coefficient))
        if (constraint.kind == LINEAR_NE) != (self.nodes[constraint.control].factor < 0):
            holds = negate(holds)
        self.views[0][control] = View(holds, True, 1, node.lower)
        node.has_view = True
        return True

    cdef View view_of_root(self, int32_t root) noexcept:
        cdef Node* node = &self.nodes[root]
        if node.has_view:
            return self.views[0][root]
        node.has_view = True
        if node.lower > node.upper:
            self.engine.post_false()
        elif self.has_only_its_bounds(root):
            self.views[0][root] = View(self.engine.domains.new_literal(), True, node.upper - node.lower, node.lower)
        else:
            self.views[0][root] = self.engine.domains.new_integer(node.lower, node.upper)
        return self.views[0][root]

    cdef bint has_only_its_bounds(self, int32_t root) noexcept:
        cdef Slice run = self.model.variables[root].ranges
        cdef int64_t* ranges = self.model.items(run)
        return (
            run.length == 4
            and -VIEW_LIMIT < self.nodes[root].lower == ranges[0] == ranges[1]
            and VIEW_LIMIT > self.nodes[root].upper == ranges[2] == ranges[3]
        )
