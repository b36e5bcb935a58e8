// The part of std::vector that pylcg uses. Every module meets some forty kinds of vector in the declarations
// that it imports, and instantiating the standard one for them all took a fifth of the compiler's time.
//
// Items are moved as bytes, so none may point into itself. Items are made from zeros.

#pragma once

#include <cstdlib>
#include <cstring>
#include <new>

namespace lcg {

[[noreturn]] inline void run_out_of_memory() {
    if (auto handler = std::get_new_handler()) handler();
    throw std::bad_alloc();
}

__attribute__((noinline)) inline void* reallocated(void* block, size_t count, size_t item_size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, item_size, &bytes) || !(block = realloc(block, bytes))) run_out_of_memory();
    return block;
}

template <class T>
class Vector {
    T *first = nullptr, *last = nullptr, *limit = nullptr;

    void move_to_room_for(size_t count) {
        size_t used = size();
        first = static_cast<T*>(reallocated(first, count, sizeof(T)));
        last = first + used;
        limit = first + count;
    }

    void make_room_for(size_t count) { reserve(count > capacity() && count < 2 * size() ? 2 * size() : count); }

    // By value, since the item may be one of those that move.
    __attribute__((noinline)) void grow_and_push(T item) {
        make_room_for(size() + 1);
        new (last) T(static_cast<T&&>(item));
        ++last;
    }

    void shorten_to(T* end) {
        while (last != end) (--last)->~T();
    }

public:
    Vector() {}
    Vector(const Vector& other) { *this = other; }
    Vector(Vector&& other) { swap(other); }
    ~Vector() {
        clear();
        free(first);
    }

    __attribute__((noinline)) Vector& operator=(const Vector& other) {
        if (this == &other) return *this;
        clear();
        reserve(other.size());
        if (!__is_trivially_copyable(T)) {
            for (T* item = other.first; item != other.last; ++item, ++last) new (last) T(*item);
        } else if (!other.empty()) {
            memcpy(static_cast<void*>(first), other.first, other.size() * sizeof(T));
            last = first + other.size();
        }
        return *this;
    }

    Vector& operator=(Vector&& other) {
        swap(other);
        return *this;
    }

    T& operator[](size_t index) const { return first[index]; }
    T& back() const { return last[-1]; }
    T* data() const { return first; }
    size_t size() const { return last - first; }
    size_t capacity() const { return limit - first; }
    bool empty() const { return first == last; }
    void pop_back() { (--last)->~T(); }
    void clear() { shorten_to(first); }

    void push_back(const T& item) {
        if (__builtin_expect(last == limit, 0)) return grow_and_push(item);
        new (last) T(item);
        ++last;
    }

    void reserve(size_t count) {
        if (count > capacity()) move_to_room_for(count);
    }

    void resize(size_t count) {
        if (count <= size()) return shorten_to(first + count);
        make_room_for(count);
        memset(static_cast<void*>(last), 0, (count - size()) * sizeof(T));
        last = first + count;
    }

    void resize(size_t count, T item) {
        if (count <= size()) return shorten_to(first + count);
        make_room_for(count);
        T* place = last;
        for (T* end = first + count; place != end; ++place) new (place) T(item);
        last = place;
    }

    void assign(size_t count, T item) {
        clear();
        resize(count, item);
    }

    void swap(Vector& other) {
        char bytes[sizeof(Vector)];
        memcpy(bytes, this, sizeof bytes);
        memmove(static_cast<void*>(this), &other, sizeof bytes);
        memcpy(static_cast<void*>(&other), bytes, sizeof bytes);
    }

    void shrink_to_fit() {
        if (!empty()) return move_to_room_for(size());
        free(first);
        first = last = limit = nullptr;
    }
};

}  // namespace lcg
