#include "boards/siblings.h"

#include <string.h>

/* The first eight of a command's nine bits. */
static const lcs_sibling_command ht1621[] = {
    {0x00, 0x00, "SYS DIS", false},    {0x01, 0x01, "SYS EN", false},
    {0x02, 0x02, "LCD OFF", false},    {0x03, 0x03, "LCD ON", false},
    {0x04, 0x04, "TIMER DIS", false},  {0x05, 0x05, "WDT DIS", false},
    {0x06, 0x06, "TIMER EN", false},   {0x07, 0x07, "WDT EN", false},
    {0x08, 0x08, "TONE OFF", false},   {0x09, 0x09, "TONE ON", false},
    {0x0C, 0x0D, "CLR TIMER", false},  {0x0E, 0x0F, "CLR WDT", false},
    {0x14, 0x17, "XTAL 32K", false},   {0x18, 0x1B, "RC 256K", false},
    {0x1C, 0x1F, "EXT 256K", false},   {0x20, 0x2B, "BIAS & COM", false},
    {0x40, 0x5F, "TONE 4K", false},    {0x60, 0x7F, "TONE 2K", false},
    {0x80, 0x87, "IRQ DIS", false},    {0x88, 0x8F, "IRQ EN", false},
    {0x90, 0x97, "IRQ DIS", false},    {0x98, 0x9F, "IRQ EN", false},
    {0xA0, 0xBF, "F1 to F128", false}, {0xE0, 0xE0, "TEST", false},
    {0xE3, 0xE3, "NORMAL", false},     {0},
};

static const lcs_sibling_command st7565[] = {
    {0x00, 0x1F, "column address", false},
    {0x20, 0x27, "regulator resistor ratio", false},
    {0x28, 0x2F, "power control", false},
    {0x40, 0x7F, "start line", false},
    {0x81, 0x81, "electronic volume", true},
    {0xA0, 0xA1, "ADC select", false},
    {0xA2, 0xA3, "LCD bias", false},
    {0xA4, 0xA5, "all points on", false},
    {0xA6, 0xA7, "reverse", false},
    {0xAC, 0xAD, "static indicator", true},
    {0xAE, 0xAF, "display on or off", false},
    {0xB0, 0xBF, "page address", false},
    {0xC0, 0xCF, "common output direction", false},
    {0xE0, 0xE0, "read modify write", false},
    {0xE2, 0xE2, "reset", false},
    {0xE3, 0xE3, "NOP", false},
    {0xEE, 0xEE, "end", false},
    {0xF8, 0xF8, "booster ratio", true},
    {0},
};

const lcs_sibling *lcs_find_sibling(const lcs_chip *chip)
{
    static const lcs_sibling siblings[] = {{"gt9128a", "HT1621", ht1621},
                                           {"a31w33128", "ST7565", st7565}};
    for (size_t i = 0; i < sizeof siblings / sizeof *siblings; i++)
        if (strcmp(siblings[i].of, chip->name) == 0)
            return &siblings[i];
    return NULL;
}

const lcs_sibling_command *lcs_sibling_command_for(const lcs_sibling *sibling, uint8_t code)
{
    for (const lcs_sibling_command *command = sibling->commands; command->name; command++)
        if (code >= command->first && code <= command->last)
            return command;
    return NULL;
}
