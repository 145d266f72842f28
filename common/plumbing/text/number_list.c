#include "plumbing/text/number_list.h"

#include "base/vector.h"
#include "plumbing/text/byte_scan.h"

enum { LISTED_DIGITS = 5 };

/* Copies the first word of each item to `words`, and returns how many there are, or 0 if two commas
 * meet. A fixed number of copies for each block spares a mispredicted branch. */
LANEWISE size_t gather_items(Text list, double *words) {
    size_t count = 1;
    memcpy(words, list.start, sizeof(Word));
    for (size_t at = 0; at < list.length; at += BLOCK_BYTES) {
        const char *block = list.start + at;
        uint64_t commas = find_in_block(block, ',');
        if (list.length - at < BLOCK_BYTES)
            commas &= ((uint64_t)1 << (list.length - at)) - 1;
        if (commas & commas >> 1)
            return 0;
        double *word = words + count;
        count += (size_t)__builtin_popcountll(commas);
        while (commas)
            for (int i = 0; i < VECTOR; i++, commas &= commas - 1)
                memcpy(word++, block + 1 + first_bit(commas | (uint64_t)1 << 63), sizeof(Word));
    }
    return count;
}

/* Turns such a word into a number. It is a fault unless it starts with digits and a comma. */
LANEWISE double read_item(double text, Word *fault) {
    Word word = in_text_order(bits_of(text)) ^ EACH_BYTE('0'), ends = not_digits(word);
    Word empty = ends & 0xFF, first = ends & -ends;
    /* The first byte that is not a digit moves to the top. */
    word = first & 0x0000000080808080U ? word << 32 : word;
    word = first & 0x0000808000008080U ? word << 16 : word;
    word = first & 0x0080008000800080U ? word << 8 : word;
    *fault = empty | (word >> 56 ^ ',' ^ '0');
    return double_of(bits_of(0x1p52) | value_of_digits(word << 8)) - 0x1p52;
}

LANEWISE bool read_items(double *values, int64_t count) {
    Word faults = 0;
    for (; count > 0; count -= VECTOR, values += VECTOR)
#pragma omp simd reduction(| : faults)
        for (int64_t i = 0; i < VECTOR; i++) {
            Word fault;
            values[i] = read_item(values[i], &fault);
            faults |= i < count ? fault : 0;
        }
    return !faults;
}

VECTORISED static size_t parse_list(Text list, double *values) {
    size_t count = gather_items(list, values), last = list.length;
    while (last > 0 && list.start[last - 1] != ',')
        last--;
    uint32_t value;
    if (count == 0 || !read_items(values, (int64_t)count - 1) ||
        !parse_small(list.start + last, list.length - last, &value))
        return 0;
    values[count - 1] = value;
    return count;
}

size_t parse_whole_list(Text list, double *values) {
    return parse_list(list, values);
}

/* Spells VECTOR values, each with a comma after it. */
LANEWISE void spell_items(const double *values, Word *text, uint32_t *length) {
#pragma omp simd
    for (int i = 0; i < VECTOR; i++) {
        uint32_t whole = (uint32_t)bits_of(values[i] * LARGEST_LISTED + 0x1p52) /* rounded */;
        uint32_t first = (whole >> 4) * 6711 >> 22, four = whole - 10000 * first;
        uint32_t zeros = (whole < 10000) + (whole < 1000) + (whole < 100) + (whole < 10);
        Word digits = (Word)four_digits(four) << 8 | first;
        text[i] = (digits ^ 0x2C3030303030U /* "00000," */) >> (Word)(8 * zeros);
        length[i] = LISTED_DIGITS + 1 - zeros;
    }
}

VECTORISED static char *format_list(char *out, const double *values, size_t count) {
    char *ends[VECTOR];
    for (size_t done = 0; done < count; done += VECTOR) {
        Word text[VECTOR];
        uint32_t length[VECTOR];
        spell_items(values + done, text, length);
        for (int i = 0; i < VECTOR; i++) {
            store_word(out, text[i]);
            ends[i] = out += length[i];
        }
    }
    return ends[(count - 1) % VECTOR] - 1;
}

void put_scaled_list(Buffer *buffer, const double *values, size_t count) {
    char *out = buffer_room(buffer, whole_vectors(count) * (LISTED_DIGITS + 1));
    buffer_keep(buffer, count > 0 ? format_list(out, values, count) : out);
}
