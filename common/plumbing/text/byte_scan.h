/* Text a word or a block at a time, with its first byte lowest. That spares the mispredicted branch
 * that ends every short loop over characters. What reads or writes text here goes past its end, by
 * up to a block, so the text must be in a Buffer. */
#ifndef TEXT_BYTE_SCAN_H
#define TEXT_BYTE_SCAN_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "base/text.h"

typedef uint64_t Word;

enum { BLOCK_BYTES = 64, PART_BYTES = 16 };

#define EACH_BYTE(byte) (0x0101010101010101U * (Word)(byte))

static inline Word in_text_order(Word word) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

static inline Word load_word(const char *bytes) {
    Word word;
    memcpy(&word, bytes, sizeof word);
    return in_text_order(word);
}

static inline void store_word(char *bytes, Word word) {
    word = in_text_order(word);
    memcpy(bytes, &word, sizeof word);
}

/* A bit for each of PART_BYTES places at which the two have the same byte. */
static inline uint64_t match_part(const char *a, const char *b) {
#ifdef __SSE2__
    return (uint64_t)_mm_movemask_epi8(
        _mm_cmpeq_epi8(_mm_loadu_si128((const __m128i *)a), _mm_loadu_si128((const __m128i *)b)));
#else
    uint64_t same = 0;
    for (int at = 0; at < PART_BYTES; at += 8) {
        Word differ = load_word(a + at) ^ load_word(b + at), low = EACH_BYTE(0x7F);
        Word zeros = ~(((differ & low) + low) | differ | low);
        same |= (zeros * 0x0002040810204081U >> 56) << at; /* gathers each byte's top bit */
    }
    return same;
#endif
}

/* A bit for each byte of the block that equals `c`. */
static inline uint64_t find_in_block(const char *bytes, char c) {
    char wanted[PART_BYTES];
    memset(wanted, c, sizeof wanted);
    uint64_t found = 0;
    for (int at = 0; at < BLOCK_BYTES; at += PART_BYTES)
        found |= match_part(bytes + at, wanted) << at;
    return found;
}

/* The place of the lowest bit that is set. There must be one. */
static inline size_t first_bit(uint64_t bits) {
    return (unsigned)__builtin_ctzll(bits);
}

/* Like text_equal, and quicker for short texts. */
static inline bool fields_equal(Text a, Text b) {
    if (a.length != b.length)
        return false;
    for (size_t at = 0;; at += PART_BYTES) {
        size_t same = first_bit(~match_part(a.start + at, b.start + at));
        if (at + same >= a.length)
            return true;
        if (same < PART_BYTES)
            return false;
    }
}

/* Like memcpy, and quicker for short texts. Returns the copy's end. */
static inline char *copy_field(char *out, Text field) {
    size_t at = 0;
    do
        memcpy(out + at, field.start + at, BLOCK_BYTES);
    while ((at += BLOCK_BYTES) < field.length);
    return out + field.length;
}

/* Not 0 if any byte is above 9. */
static inline Word not_digits(Word digits) {
    return ((digits + EACH_BYTE(0x76)) | digits) & EACH_BYTE(0x80);
}

/* The number that eight bytes from 0 to 9 spell. */
static inline uint64_t value_of_digits(Word digits) {
    digits = (digits * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FFU;
    digits = (digits * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFFU;
    return digits * (1 + ((Word)10000 << 32)) >> 32;
}

/* The digits of a number under 10000, as bytes from 0 to 9 with the first lowest. */
static inline uint32_t four_digits(uint32_t four) {
    uint32_t hundreds = four * 5243 >> 19, twos = hundreds | (four - 100 * hundreds) << 16;
    uint32_t tens = (twos * 103 >> 10) & 0x000F000F;
    return tens | (twos - 10 * tens) << 8;
}

/* Reads the first `count` (1 to 8) bytes as a whole number, or is false. */
static inline bool read_digit_word(Word text, size_t count, uint32_t *value) {
    Word digits = (text ^ EACH_BYTE('0')) << (64 - 8 * count);
    *value = (uint32_t)value_of_digits(digits);
    return !not_digits(digits);
}

/* Reads a number of one to eight digits, or is false. */
static inline bool parse_small(const char *bytes, size_t count, uint32_t *value) {
    return count - 1 < sizeof(Word) && read_digit_word(load_word(bytes), count, value);
}

#endif
