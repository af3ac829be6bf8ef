/* Arduino's String, and F(). */
#ifndef LCDCOSIM_ARDUINO_WSTRING_H
#define LCDCOSIM_ARDUINO_WSTRING_H

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string>

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(text))

extern "C" char *ltoa(long number, char *text, int base);
extern "C" char *ultoa(unsigned long number, char *text, int base);

class String
{
  public:
    String(const char *text = "") : letters(text ? text : "") {}
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}
    explicit String(char letter) : letters(1, letter) {}
    explicit String(int number, int base = 10) : String((long)number, base) {}
    explicit String(unsigned number, int base = 10) : String((unsigned long)number, base) {}
    explicit String(long number, int base = 10)
    {
        char text[DIGITS];
        letters = ltoa(number, text, base);
    }
    explicit String(unsigned long number, int base = 10)
    {
        char text[DIGITS];
        letters = ultoa(number, text, base);
    }
    explicit String(double number, int decimals = 2)
    {
        char text[DIGITS];
        snprintf(text, sizeof text, "%.*f", decimals, number);
        letters = text;
    }

    unsigned length() const { return (unsigned)letters.size(); }
    bool isEmpty() const { return letters.empty(); }
    bool reserve(unsigned) { return true; }
    const char *c_str() const { return letters.c_str(); }
    const char *begin() const { return c_str(); }
    const char *end() const { return c_str() + length(); }
    char charAt(unsigned at) const { return at < length() ? letters[at] : '\0'; }
    void setCharAt(unsigned at, char letter) { (*this)[at] = letter; }
    char operator[](unsigned at) const { return charAt(at); }
    char &operator[](unsigned at) { return at < length() ? letters[at] : outside = '\0'; }
    void toCharArray(char *text, unsigned size, unsigned from = 0) const
    {
        snprintf(text, size, "%s", substring(from).c_str());
    }
    void getBytes(unsigned char *bytes, unsigned size, unsigned from = 0) const
    {
        toCharArray(reinterpret_cast<char *>(bytes), size, from);
    }
    long toInt() const { return atol(c_str()); }
    float toFloat() const { return (float)toDouble(); }
    double toDouble() const { return atof(c_str()); }

    template <class Part> bool concat(const Part &part)
    {
        letters += String(part).letters;
        return true;
    }
    template <class Part> String &operator+=(const Part &part)
    {
        concat(part);
        return *this;
    }
    template <class Part> String operator+(const Part &part) const { return String(*this) += part; }
    friend String operator+(const char *left, const String &right) { return String(left) += right; }
    friend String operator+(char left, const String &right) { return String(left) += right; }

    int compareTo(const String &other) const { return letters.compare(other.letters); }
    bool equals(const String &other) const { return letters == other.letters; }
    friend bool operator==(const String &left, const String &right) { return left.equals(right); }
    friend bool operator!=(const String &left, const String &right) { return !left.equals(right); }
    friend bool operator<(const String &left, const String &right)
    {
        return left.compareTo(right) < 0;
    }
    bool startsWith(const String &part) const { return indexOf(part) == 0; }
    bool endsWith(const String &part) const
    {
        return part.length() <= length() && substring(length() - part.length()) == part;
    }
    template <class Part> int indexOf(const Part &part, unsigned from = 0) const
    {
        return (int)letters.find(String(part).letters, from);
    }
    template <class Part> int lastIndexOf(const Part &part) const
    {
        return (int)letters.rfind(String(part).letters);
    }

    String substring(unsigned from, unsigned to = ~0u) const
    {
        if (from > to)
            return substring(to, from);
        return from < length() ? letters.substr(from, to - from).c_str() : "";
    }
    void remove(unsigned from, unsigned count = ~0u)
    {
        if (from < length())
            letters.erase(from, count);
    }
    template <class Old, class New> void replace(const Old &old_part, const New &new_part)
    {
        const std::string from = String(old_part).letters, to = String(new_part).letters;
        for (size_t at = 0; !from.empty() && (at = letters.find(from, at)) != letters.npos;
             at += to.size())
            letters.replace(at, from.size(), to);
    }
    void toUpperCase() { convert(toupper); }
    void toLowerCase() { convert(tolower); }
    void trim()
    {
        const char *blanks = " \t\r\n\f\v";
        letters.erase(letters.find_last_not_of(blanks) + 1);
        letters.erase(0, letters.find_first_not_of(blanks));
    }

  private:
    enum { DIGITS = 72 };
    std::string letters;
    char outside = '\0'; /* takes writes past the end */

    void convert(int (*change)(int))
    {
        for (char &letter : letters)
            letter = (char)change((unsigned char)letter);
    }
};

#endif
