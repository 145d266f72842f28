/* Numbers that are spelt a vector at a time, to be written one by one. That spares the branches on
 * each one's size and length, which cannot be foreseen. */
#ifndef TEXT_SPELT_H
#define TEXT_SPELT_H

#include "base/vector.h"
#include "plumbing/text/buffer.h"
#include "plumbing/text/byte_scan.h"

typedef struct {
    _Alignas(64) double value[VECTOR];
    /* The rest is private. */
    int32_t whole[VECTOR],
        decimals[3][VECTOR]; /* four digits each; `whole` < 0 if they will not do */
    Word front[VECTOR], back[VECTOR];
    uint32_t length[VECTOR]; /* 0 for one that is left to put_number */
    int digits;
} Spelt;

/* To that many significant digits, from 5 to COUNT_DIGITS. */
void spell(Spelt *columns, size_t count, int digits);

/* The same as put_number. */
static inline void put_spelt(Buffer *buffer, const Spelt *spelt, size_t i) {
    if (spelt->length[i] == 0) {
        put_number(buffer, spelt->value[i], spelt->digits);
        return;
    }
    char *out = buffer_room(buffer, 2 * sizeof(Word));
    store_word(out, spelt->front[i]);
    store_word(out + sizeof(Word), spelt->back[i]);
    buffer->length += spelt->length[i];
}

#endif
