/* What display libraries ask of the Arduino core. Each line of output is "actual | expected". */
#include <Print.h>
#include <SPI.h>
#include <WProgram.h>
#include <avr/pgmspace.h>
#include <util/delay.h>

#include <algorithm>

#define SHOW(expected, ...) (Serial.print(__VA_ARGS__), Serial.println(" | " expected))

const char first[] PROGMEM = "one", second[] PROGMEM = "{ two";
const char *const names[] PROGMEM = {first, second};
const uint16_t widths[] PROGMEM = {300, 400};

struct Early {
    unsigned long born;
    Early()
    {
        pinMode(5, OUTPUT);
        born = micros();
    }
} early;

struct Pair {
    int left, right;
};

void setup()
{
    while (!Serial)
        yield();
    SHOW("9", early.born);
    SHOW("-12", -12);
    SHOW("FF", (byte)255, HEX);
    SHOW("FFFFFFFE", -2, HEX);
    SHOW("101", B00000101, BIN);
    SHOW("255", B11111111);
    SHOW("x", 'x');
    SHOW("3.14", PI);
    SHOW("3.1416", PI, 4);
    SHOW("flash", F("flash"));
    SHOW("{ two", (const char *)pgm_read_word(&names[1]));
    SHOW("400", pgm_read_word_near(widths + 1));
    SHOW("3", strlen_P(PSTR("abc")));
    SHOW("2.50", max(2.5, min(1u, 7L)));
    SHOW("5", constrain(9, 1, 5));
    SHOW("50", map(5, 0, 10, 0, 100));
    SHOW("258", word(1, 2));
    SHOW("1", bitRead(2 + 2, 1 + 1));
    SHOW("t=7c1.50", "t=" + String(7) + 'c' + 1.5);
    SHOW("ff", String(255, HEX));
    SHOW("bc", String("abcd").substring(3, 1));
    SHOW("-1", String("abcd").indexOf('e'));
    SHOW("a--b", tidy("  a.b "));
    char text[16];
    SHOW("-40", itoa(-40, text, 10));
    SHOW("  1.5", dtostrf(1.46, 5, 1, text));
    SHOW("3", sum(Pair{1, 2}));

    noInterrupts();
    pinMode(6, INPUT);
    digitalWrite(6, HIGH);
    SHOW("1", digitalRead(6));
    SHOW("255", shiftIn(7, 5, MSBFIRST));
    interrupts();
    const unsigned long start = micros();
    shiftOut(5, 5, LSBFIRST, 0x55); /* 24 accesses of 4 us */
    _delay_ms(0.5);
    delayMicroseconds(400);
    SHOW("1000", micros() - start);
    delay(2000);
}

void loop()
{
}

String tidy(String text)
{
    text.trim();
    text.replace(".", "--");
    return text;
}

static int sum(const Pair &pair) // }
{
    return pair.left + pair.right;
}
