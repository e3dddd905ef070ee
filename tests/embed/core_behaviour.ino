// Prints what the core does. tests/e2e/test_arduino.py runs it with uhfsim's Arduino.h, and with
// the real core on a simulated AVR. It avoids what depends on the sizes of int and double.

enum Colour { red, green = 7 };

class TextStream : public Stream {
public:
    explicit TextStream(const char* text) : rest_(text) { setTimeout(2); }
    int available() override { return strlen(rest_); }
    int peek() override { return *rest_ != 0 ? static_cast<byte>(*rest_) : -1; }
    int read() override { return *rest_ != 0 ? static_cast<byte>(*rest_++) : -1; }
    size_t write(uint8_t) override { return 1; }

private:
    const char* rest_;
};

#define SHOW(...)                          \
    Serial.print(F(#__VA_ARGS__ " is [")); \
    Serial.print(__VA_ARGS__);             \
    Serial.println(']')

void show_numbers() {
    SHOW(27.5);
    SHOW(27.5F, 0);
    SHOW(-0.126);
    SHOW(0.999, 2);
    SHOW(1.0 / 3, 5);
    SHOW(5e9);
    SHOW(NAN);
    SHOW(-INFINITY);
    SHOW(green);
    SHOW(green, BIN);
    SHOW(true);
    SHOW('a');
    SHOW('a', HEX);
    SHOW(byte(200));
    SHOW(int8_t(-5));
    SHOW(int8_t(-5), HEX);
    SHOW(-1, HEX);
    SHOW(-1L, OCT);
    SHOW(65, 0);
    SHOW(-3, 1);
    SHOW(1295, 36);
    SHOW(0, BIN);
    SHOW(4000000000UL);
    SHOW(Serial.write("text"));
    SHOW(Serial.write(66));
    SHOW(Serial.println(12));
    SHOW(word(1, 2));
    SHOW(lowByte(0x1234));
    SHOW(highByte(0x1234));
    SHOW(bitRead(5, 2));
    SHOW(bit(4));
    SHOW(min(3, 2.5));
    SHOW(max(-1, -2L));
    SHOW(constrain(300, 0, 255));
    SHOW(map(512, 0, 1023, -10, 10));
    SHOW(abs(-2.5));
    char buffer[16];
    SHOW(dtostrf(-3.25, 7, 1, buffer));
    SHOW(dtostrf(2.5, -5, 0, buffer));
    SHOW(itoa(255, buffer, 16));
    SHOW(ltoa(-70000L, buffer, 10));
    byte flags = 0x0F;
    SHOW(bitWrite(flags, 1, 0));
    SHOW(bitSet(flags, 7));
}

void show_new_strings() {
    SHOW(String(byte(0xAB), HEX));
    SHOW(String(10, HEX));
    SHOW(String(-1L, HEX));
    SHOW(String(-12));
    SHOW(String(5, BIN));
    SHOW(String('x'));
    SHOW(String('x', DEC));
    SHOW(String(green));
    SHOW(String(true));
    SHOW(String(27.5));
    SHOW(String(0.125));
    SHOW(String(5.0, 0));
    SHOW(String(-1.5F, 3));
    SHOW(String(F("flash")));
    SHOW(String('\0').length());
    SHOW(String("a") + 1 + 'b' + byte(2) + 3L + 4.5 + "c" + F("d") + green);
    SHOW("a" + String(1));
    SHOW('a' + String(1));
    SHOW(1 + String("a"));
    SHOW(String(" -12x").toInt());
    SHOW(String("x").toInt());
    SHOW(String("2.5e1 m").toFloat());
    SHOW(String("0x10").toFloat());
    String text;
    text = 42;
    text += 7;
    text += '\0';
    SHOW(text.length());
}

void show_searches() {
    const String text = "one two one";
    SHOW(text.indexOf('o', 1));
    SHOW(text.indexOf('z'));
    SHOW(text.indexOf("one", 1));
    SHOW(text.indexOf("", 11));
    SHOW(text.lastIndexOf('o'));
    SHOW(text.lastIndexOf('o', 11));
    SHOW(text.lastIndexOf('o', 7));
    SHOW(text.lastIndexOf("one"));
    SHOW(text.lastIndexOf("one", 7));
    SHOW(text.lastIndexOf(""));
    SHOW(String().lastIndexOf('o'));
    SHOW(text.substring(4));
    SHOW(text.substring(7, 4));
    SHOW(text.substring(8, 99));
    SHOW(text.substring(20));
    SHOW(text.substring(4, -1));
    SHOW(text.startsWith("two", 4));
    SHOW(text.startsWith(""));
    SHOW(text.endsWith("xone two one"));
    SHOW(text.endsWith("ne"));
    SHOW(text.compareTo("onf"));
    SHOW(text.compareTo("one"));
    SHOW(text.equalsIgnoreCase("ONE TWO one"));
    SHOW(text == "one two one");
    SHOW(text != text);
    SHOW(text < "p");
    SHOW(text >= "p");
    SHOW(int(text[99]));
    SHOW(text.charAt(1));
}

void show_changes() {
    String text = " \tOne two one\r\n";
    SHOW((text.trim(), text));
    SHOW((text.toUpperCase(), text));
    SHOW((text.toLowerCase(), text));
    SHOW((text.replace('o', '0'), text));
    SHOW((text.replace("0ne", "0ne0ne"), text));
    SHOW((text.replace("0ne", "1"), text));
    SHOW((text.replace("", "x"), text));
    SHOW((text.setCharAt(99, 'x'), text));
    SHOW((text[0] = '2', text));
    SHOW((text.remove(2, 1), text));
    SHOW((text.remove(99), text));
    SHOW((text.remove(6), text));
    char buffer[4];
    SHOW((text.toCharArray(buffer, sizeof buffer, 1), buffer));
    SHOW((text.toCharArray(buffer, sizeof buffer, 50), buffer));
}

void show_streams() {
    TextStream stream(
        "x=-12,y=3.5.25;a~bcd\xDD"
        "e|aabac rest");
    char buffer[8] = {};
    SHOW(stream.parseInt());
    SHOW(stream.parseFloat());
    SHOW(stream.parseFloat());
    SHOW(stream.readBytes(buffer, 1));
    SHOW(stream.readBytesUntil('~', buffer, 7));
    SHOW(stream.readBytesUntil('~', buffer, 2));
    SHOW(stream.readBytesUntil(char(0xDD), buffer, 3));
    SHOW(stream.readStringUntil('|'));
    SHOW(stream.find(const_cast<char*>("abac")));
    SHOW(stream.readString());
    SHOW(stream.find('x'));
    SHOW(stream.parseInt());
    SHOW(stream.getTimeout());
}

void setup() {
    Serial.begin(115200);
    show_numbers();
    show_new_strings();
    show_searches();
    show_changes();
    show_streams();
    Serial.flush();
}

void loop() {}
