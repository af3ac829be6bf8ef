#include "checks/electrodes.h"

#include <math.h>

static lcs_wired_bank *find_bank(const lcs_electrodes *electrodes, unsigned chip, unsigned bank)
{
    return &electrodes->banks[chip * electrodes->board->type->chip->bank_count + bank];
}

static void wire(lcs_electrodes *electrodes, const lcs_tap *taps, double *volts, unsigned count,
                 bool rows)
{
    for (unsigned i = 0; i < count; i++) {
        lcs_wired_bank *bank = find_bank(electrodes, taps[i].chip, taps[i].bank);
        const lcs_bits pin = (lcs_bits)1 << taps[i].pin;
        bank->wired |= pin;
        bank->rows |= rows ? pin : 0;
        bank->electrodes[taps[i].pin] = &volts[i];
    }
}

void lcs_electrodes_init(lcs_electrodes *electrodes, const lcs_board *board)
{
    *electrodes = (lcs_electrodes){
        .board = board,
        .banks = g_new0(lcs_wired_bank, (size_t)board->chip_count * board->type->chip->bank_count)};
    for (unsigned i = 0; i < board->pane_count; i++) {
        const lcs_pane *pane = &board->panes[i];
        lcs_drive_state *drive = &electrodes->panes[i];
        drive->rows = g_new0(double, pane->height);
        drive->columns = g_new0(double, board->width);
        drive->odd_rows = g_new0(unsigned, pane->height);
        drive->selected_rows = g_new0(unsigned, pane->height);
        wire(electrodes, pane->rows, drive->rows, pane->height, true);
        wire(electrodes, pane->columns, drive->columns, board->width, false);
    }
}

void lcs_electrodes_clear(lcs_electrodes *electrodes)
{
    for (lcs_drive_state *drive = electrodes->panes; drive < electrodes->panes + LCS_MAX_PANES;
         drive++) {
        g_free(drive->rows);
        g_free(drive->columns);
        g_free(drive->odd_rows);
        g_free(drive->selected_rows);
    }
    g_free(electrodes->banks);
}

/* A bank has few levels at a time, so this finds one pin's, and then sets all that share it. */
static inline void refresh_half(double *const *electrodes, const uint64_t *planes, uint64_t pins,
                                const double *volts)
{
    while (pins) {
        uint64_t alike = pins;
        unsigned code = 0;
#pragma GCC unroll 3
        for (unsigned p = 0; p < LCS_MAX_PLANES; p++) {
            const bool high = planes[p] & pins & -pins;
            code |= (unsigned)high << p;
            alike &= high ? planes[p] : ~planes[p];
        }
        pins ^= alike;
        for (const double level = volts[code]; alike; alike &= alike - 1)
            *electrodes[(unsigned)__builtin_ctzll(alike)] = level;
    }
}

static void refresh(lcs_electrodes *electrodes, unsigned chip, const lcs_wired_bank *bank,
                    lcs_bits pins)
{
    const double *volts = electrodes->supply.volts[electrodes->board->chips[chip].ladder];
    electrodes->rows_moved |= (pins & bank->rows) != 0;
    /* In halves, since finding a bit among 128 is slow. */
#pragma GCC unroll 2
    for (unsigned base = 0; base < LCS_BANK_PINS; base += 64) {
        uint64_t planes[LCS_MAX_PLANES];
#pragma GCC unroll 3
        for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
            planes[p] = (uint64_t)(bank->levels.plane[p] >> base);
        refresh_half(bank->electrodes + base, planes, (uint64_t)(pins >> base), volts);
    }
}

static uint64_t hash_supply(const lcs_supply *supply)
{
    uint64_t hash = supply->off != NULL;
    for (unsigned code = 0; code < LCS_MAX_LEVELS; code++)
        hash = lcs_hash_word(hash, (uint64_t)llround(supply->volts[0][code] * 1e6));
    return hash;
}

void lcs_electrodes_set_supply(lcs_electrodes *electrodes, const lcs_supply *supply)
{
    const lcs_board *board = electrodes->board;
    electrodes->hash ^= hash_supply(&electrodes->supply) ^ hash_supply(supply);
    electrodes->supply = *supply;
    electrodes->top = -INFINITY;
    electrodes->bottom = INFINITY;

    for (unsigned chip = 0; chip < board->chip_count; chip++) {
        for (unsigned code = 0; code < LCS_MAX_LEVELS; code++) {
            if (!board->type->chip->level_names[code])
                continue;
            const double volts = supply->volts[board->chips[chip].ladder][code];
            electrodes->top = MAX(electrodes->top, volts);
            electrodes->bottom = MIN(electrodes->bottom, volts);
        }
        for (unsigned bank = 0; bank < board->type->chip->bank_count; bank++)
            refresh(electrodes, chip, find_bank(electrodes, chip, bank),
                    find_bank(electrodes, chip, bank)->wired);
    }
}

void lcs_electrodes_set_levels(lcs_electrodes *electrodes, unsigned chip, unsigned bank,
                               const lcs_levels *levels)
{
    lcs_wired_bank *wired = find_bank(electrodes, chip, bank);
    lcs_levels on_glass = {.unknown = levels->unknown & wired->wired};
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
        on_glass.plane[p] = levels->plane[p] & wired->wired;

    const lcs_bits moved = lcs_levels_differ(&on_glass, &wired->levels);
    electrodes->undefined_banks += (unsigned)(on_glass.unknown != 0) - (wired->levels.unknown != 0);
    wired->levels = on_glass;
    refresh(electrodes, chip, wired, moved);

    electrodes->hash ^= wired->hash;
    wired->hash = lcs_hash_levels(&on_glass, chip, bank);
    electrodes->hash ^= wired->hash;
}

static bool is_rail(const lcs_electrodes *electrodes, double volts)
{
    return volts >= electrodes->top || volts <= electrodes->bottom;
}

static void find_odd_rows(const lcs_electrodes *electrodes, lcs_drive_state *drive, unsigned height)
{
    unsigned first = 0;
    while (first + 1 < height && is_rail(electrodes, drive->rows[first]))
        first++;
    const double shared = drive->shared = drive->rows[first];
    drive->full = electrodes->top - electrodes->bottom;
    /* An unlit pixel gets two steps less than a lit one, which under static drive is 0 V. */
    drive->step = electrodes->board->height == 1
                      ? drive->full / 2
                      : MIN(electrodes->top - shared, shared - electrodes->bottom);

    unsigned count = 0;
    const double *rows = drive->rows;
#pragma GCC unroll 8
    for (unsigned y = 0; y < height; y++)
        if (G_UNLIKELY(rows[y] != shared))
            drive->odd_rows[count++] = y;
    drive->odd_count = count;
}

static bool is_driven(const lcs_electrodes *electrodes, const lcs_drive_state *drive)
{
    if (electrodes->supply.off)
        return false;
    if (drive->odd_count || !is_rail(electrodes, drive->shared))
        return true;
    for (unsigned x = 0; x < electrodes->board->width; x++)
        if (drive->columns[x] != drive->shared)
            return true;
    return false;
}

static void find_selected_rows(const lcs_electrodes *electrodes, lcs_drive_state *drive,
                               unsigned height)
{
    /* The shared level is a rail only if every row is at one. */
    const bool all = is_rail(electrodes, drive->shared);
    drive->selected_count = 0;
    for (unsigned i = 0; drive->driven && i < (all ? height : drive->odd_count); i++) {
        const unsigned y = all ? i : drive->odd_rows[i];
        if (is_rail(electrodes, drive->rows[y]))
            drive->selected_rows[drive->selected_count++] = y;
    }
}

void lcs_electrodes_settle(lcs_electrodes *electrodes)
{
    for (unsigned pane = 0; pane < electrodes->board->pane_count; pane++) {
        lcs_drive_state *drive = &electrodes->panes[pane];
        const unsigned height = electrodes->board->panes[pane].height;
        if (electrodes->rows_moved)
            find_odd_rows(electrodes, drive, height);
        drive->driven = is_driven(electrodes, drive);
        find_selected_rows(electrodes, drive, height);
    }
    electrodes->rows_moved = false;
}
