#include <iostream>
#include <uhfsim/arduino.hpp>

int main() {
    try {
        auto reader = uhfsim::Simulator::from_text("tags: [{name: box, epc: BEEF, at: []}]");
        reader.apply("move: {tag: box, to: 1}");
        reader.feed({0x40, 0x06, 0xEE, 0x01, 0x00, 0x00, 0x00, 0xCB});
        const std::vector<std::uint8_t> listing{0xF0, 0x06, 0xEE, 0x01, 0x01, 0xBE, 0xEF, 0x6D};
        const uhfsim::arduino::Board board(reader);
        std::vector<std::uint8_t> reply(listing.size());
        uhfsim::arduino::ReaderSerial().readBytes(reply.data(), reply.size());
        if (reply != listing) {
            return 1;
        }
        reader.apply("remove_tag: crate");
        return 1;
    } catch (const uhfsim::Error& error) {
        std::cout << "the box was listed, and then: " << error.what() << '\n';
        return 0;
    }
}
