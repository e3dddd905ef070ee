#pragma once

#include "protocol/frame.hpp"
#include "protocol/text.hpp"
#include "protocol/wiegand.hpp"
#include "simulator/firmware/time.hpp"
#include "tagmodel/standing.hpp"

namespace uhfsim {

// Of the tag that a record tells of; empty if it tells of none.
struct TagLabel {
    std::string_view name;
    ByteView id;
};

// Where a real reader would send its records. A TCP link, which may stand for a serial server, and
// the embedded cable are on every way but `nowhere`.
struct RecordRoute {
    enum class Way : Byte {
        everywhere,
        serial,   // Ptys and serial ports.
        network,  // `connect udp:`, and a UDP client that sends from `host_port`.
        nowhere,
    };

    Way way = Way::everywhere;
    std::uint16_t host_port = 0;
    bool is_followed = false;  // If not, the clients off the way get the records too.
};

// What became of a record, held against its route.
enum class Routing : Byte {
    as_real,
    astray,    // A client got it that would not from a real reader.
    stranded,  // It was kept from every client, or the reader has no link on its way.
};

// A record, and where in it a fault finds the bytes to damage.
struct RecordView {
    ByteView bytes;
    std::string_view layout;
    std::size_t checksum_offset = 0;
    std::optional<std::size_t> length_offset;
    Framing framing;
    // Of a line of text, up to its padding. It has no checksum, so its last byte stands for that.
    std::optional<std::size_t> text_size;
    bool is_frame = false;  // Then its format tells those offsets.
    TagLabel tag;
    RecordRoute route;
};

// No parameter can hold a pulse time that would not fit.
inline PulseTiming pulse_timing(Micros width, Micros period) {
    return {static_cast<std::uint16_t>(width.count()), static_cast<std::uint16_t>(period.count())};
}

// Everything that leaves a reader, other than replies.
class Outputs {
public:
    virtual ~Outputs() = default;

    virtual Routing send_record(const RecordView& record) = 0;
    virtual void send_wiegand(const WiegandBits& bits, PulseTiming timing,
                              std::string_view tag) = 0;
    virtual void relay_switched(unsigned relay, bool closed) = 0;
    virtual void beep() = 0;
    // The reader sends nothing more, and the next byte that it gets restarts it.
    virtual void fall_asleep() = 0;
    // Asked when a round falls. False leaves it out, as earlier records are still on the wire.
    virtual bool admit_round() = 0;
    // The reader is reading, but the host gets nothing.
    virtual void explain_silence(const Sentence& why) = 0;
    // Makes a note of the run, about this reader.
    virtual void note(const Sentence& doubt) = 0;
    // The host has stored a setting that will not act as it hopes.
    virtual void explain_setting(const Sentence& why) = 0;
};

inline constexpr unsigned default_baud = 9600;

// One bit a relay, relay 1 the lowest. A set bit is a closed relay.
class Relays {
public:
    Byte closed() const { return closed_; }
    Micros release_time() const { return release_time_; }

    void set_all(Byte closed, Outputs& outputs);
    void set_first(bool closed, Outputs& outputs);
    void hold_first_until(Micros time, Outputs& outputs);

private:
    Byte closed_ = 0;
    Micros release_time_ = never;
};

enum class Restart : Byte { none, opening_relays, keeping_relays };

// The hardware that a reader's dialects share.
struct Board {
    void set_baud(unsigned rate) {
        baud = rate;
        baud_was_set = true;
    }

    ReaderIndex reader = 0;
    AntennaMask connected_antennas = all_antennas;
    unsigned baud = default_baud;
    Relays relays;
    bool meets_tags_at_random = false;
    double reads_per_second = 0;  // Zero for no limit.
    double stray_rate = 0;
    TagIndex next_in_round = 0;  // Where the next round goes on, under that limit.
    bool trigger_high = false;
    bool baud_was_set = false;        // By the command that is being answered.
    Restart restart = Restart::none;  // Once the reply is out.
};

}  // namespace uhfsim
