/* A thermometer that also counts its seconds of life, for ever. */
#include "SegmentLcd.h"

SegmentLcd lcd(2, 3, 4);

void setup()
{
    Serial.begin(9600);
    Serial.println(F("meter started"));
    lcd.begin();
    lcd.print(temperature(), 1);
}

void loop()
{
    lcd.setCursor(15);
    lcd.print(millis() / 1000 % 10);
    delay(250);
}

float temperature()
{
    return -12.5;
}
