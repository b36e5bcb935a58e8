// The headers that every generated module includes. They are compiled once, before the modules.

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <ios>
#include <mutex>
#include <new>
#include <stdexcept>
#include <typeinfo>
#include <unordered_map>
#include <utility>

// The Model has one of these, which most modules would otherwise instantiate anew.
static_assert(sizeof(std::unordered_map<int64_t, int32_t>), "");
