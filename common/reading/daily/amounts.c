#include "reading/daily/amounts.h"

#include <math.h>
#include <stdlib.h>

/* An opening total is history if it exceeds three times what the next reports bring, plus a
 * cluster's worth. Three reports even out a weekend, yet are too few for growth to hide it. */
enum { OPENING_REPORTS = 3, OPENING_FACTOR = 3, OPENING_ALLOWANCE = 10 };

static bool holds_history(const Entry *first, const Entry *end, bool rates) {
    const Entry *last = first;
    int reports = 0;
    for (const Entry *entry = first + 1; entry < end && reports < OPENING_REPORTS; entry++)
        if (!isnan(entry->count)) {
            last = entry;
            reports++;
        }
    double per_day = reports ? fmax(last->count - first->count, 0) / (last->day - first->day) : 0;
    return first->count > OPENING_FACTOR * per_day * first->span + (rates ? 0 : OPENING_ALLOWANCE);
}

void difference_totals(Entry *entries, size_t count, bool rates) {
    double total = 0, imported = 0;
    bool opened = false;
    for (Entry *entry = entries; entry < entries + count; entry++) {
        if (isnan(entry->count))
            continue;
        bool history = !opened && holds_history(entry, entries + count, rates);
        double cases_so_far = entry->count, imported_so_far = entry->imported;
        entry->count = history ? NAN : cases_so_far - total;
        entry->imported -= imported;
        entry->flags |= history ? FLAG_OPENING : 0;
        total = cases_so_far;
        imported = isnan(imported_so_far) ? imported : imported_so_far;
        opened = true;
    }
}

static double backfill(Entry *entries, size_t count) {
    double *factors = allocate(count, sizeof *factors), total = 0, unmet = 0, scale = 1;
    for (size_t i = 0; i < count; i++) {
        double change = isnan(entries[i].count) ? 0 : entries[i].count;
        double left = fmax(total + change, 0);
        factors[i] = change < 0 && total > 0 ? left / total : 1;
        unmet += left - (total + change);
        total = left;
    }
    for (size_t i = count; i-- > 0;) {
        if (entries[i].count > 0 && scale < 1) {
            entries[i].count *= scale;
            entries[i].imported *= scale;
            entries[i].flags |= FLAG_BACKFILL;
        }
        scale *= factors[i];
    }
    free(factors);
    return unmet;
}

double resolve_negatives(Entry *entries, size_t count, NegativePolicy policy) {
    double unmet = policy == NEGATIVE_BACKFILL ? backfill(entries, count) : 0;
    for (Entry *entry = entries; entry < entries + count; entry++) {
        if (!(entry->count < 0))
            continue;
        entry->flags |= FLAG_NEGATIVE;
        if (policy != NEGATIVE_KEEP)
            entry->count = policy == NEGATIVE_MISSING ? NAN : 0;
    }
    return unmet;
}

size_t bound_imported(Entry *entries, size_t count) {
    size_t changed = 0;
    for (Entry *entry = entries; entry < entries + count; entry++) {
        double most = entry->count > 0 ? entry->count : 0;
        if (isnan(entry->count)) {
            entry->imported = NAN;
        } else if (entry->imported < 0 || entry->imported > most) {
            entry->imported = entry->imported < 0 ? 0 : most;
            changed++;
        }
    }
    return changed;
}
