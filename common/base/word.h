/* Eight bytes of text at a time, the first in the low byte. Working on whole words spares the
 * mispredicted branch that ends every short loop over characters. */
#ifndef BASE_WORD_H
#define BASE_WORD_H

#include <stdint.h>
#include <string.h>

typedef uint64_t Word;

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

/* The top bit of each byte that equals `c`. */
static inline Word bytes_equal(Word word, char c) {
    Word difference = word ^ EACH_BYTE(c);
    return ~(((difference & EACH_BYTE(0x7F)) + EACH_BYTE(0x7F)) | difference) & EACH_BYTE(0x80);
}

/* The place of the first byte that is not 0. There must be one. */
static inline int first_byte(Word word) {
    return __builtin_ctzll(word) / 8;
}

/* How many of the bytes, up to seven, are digits before any that is not. */
static inline int leading_digits(Word word) {
    Word value = word ^ EACH_BYTE('0');
    return first_byte((((value + EACH_BYTE(0x76)) | value) & EACH_BYTE(0x80)) | (Word)1 << 63);
}

/* The number that the first `count` (1 to 8) bytes spell. */
static inline uint32_t digits_value(Word word, int count) {
    word = (word & EACH_BYTE(0x0F)) << (64 - 8 * count);
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    return (uint32_t)(word * 10000 + (word >> 32));
}

/* The eight decimal digits of a number under 1e8, as bytes from 0 to 9. */
static inline Word eight_digits(uint32_t value) {
    Word fours = value / 10000 | (Word)(value % 10000) << 32;
    Word hundreds = (fours * 10486 >> 20) & 0x0000007F0000007FU;
    Word twos = hundreds | (fours - 100 * hundreds) << 16;
    Word tens = (twos * 103 >> 10) & 0x000F000F000F000FU;
    return tens | (twos - 10 * tens) << 8;
}

/* Writes a number under 1e8 and returns its end. It may overwrite eight bytes in all. */
static inline char *format_small(char *out, uint32_t value) {
    Word digits = eight_digits(value);
    int zeros = first_byte(digits | (Word)1 << 56);
    store_word(out, (digits + EACH_BYTE('0')) >> 8 * zeros);
    return out + 8 - zeros;
}

#endif
