#include <boost/asio/io_context.hpp>
#include <utility>

#include "simulator/links/link.hpp"
#include "simulator/links/serial_port.hpp"
#include "simulator/links/stream.hpp"

namespace uhfsim {
namespace {

constexpr auto reopen_pause = std::chrono::milliseconds(100);
constexpr auto drain_pause = std::chrono::milliseconds(1);
// What a host has written may still be in its driver or on the cable when the host exits.
constexpr auto time_on_the_way = std::chrono::milliseconds(50);

// An open port. Nothing tells who is at its far end, so that is one client for as long as it lasts.
class SerialLine final : public Stream {
public:
    using Port = std::shared_ptr<boost::asio::serial_port>;

    SerialLine(Driver& driver, BusId bus, Port port, unsigned baud, std::function<void()> on_lost)
        : Stream(driver, bus, serial_channel(port)),
          bus_(bus),
          port_(std::move(port)),
          baud_(baud),
          on_lost_(std::move(on_lost)),
          pause_(driver.io()) {}

    void start() { fetch_again(); }

    void close() override {
        Stream::close();
        boost::system::error_code ignored;
        port_->close(ignored);
    }

    // The reply that told of the new rate has to leave at the old one.
    void follow(unsigned baud) {
        if (baud == baud_ || is_pausing_ || is_output_held_back()) {
            return;
        }
        if (backlog() > 0 || !has_sent_all(*port_)) {
            look_again_soon();
            return;
        }
        baud_ = baud;
        boost::system::error_code error;
        port_->set_option(boost::asio::serial_port::baud_rate(baud), error);
        if (error) {
            driver().world().switchboard().log_link(
                bus_, "wrong_baud",
                concat("the port cannot be set to ", baud, " baud: ", error.message()));
        }
    }

    // As if the cable were pulled: the port itself stays.
    void hang_up() override {
        later([this] {
            driver().step([&] {
                detach();
                attach();
            });
        });
    }

    bool is_a_host() const override { return false; }
    std::uint64_t bytes_read() const { return bytes_read_; }

private:
    ByteView fetch() override {
        if (!client()) {
            attach();
        }
        const Channel::Input input = read_some();
        if (input.has_ended) {
            stop_reading();
            later(on_lost_);
        }
        bytes_read_ += input.bytes.size();
        return input.bytes;
    }

    bool is_output_held_back() const {
        const auto id = client();
        return id && driver().world().switchboard().has_waiting_output(*id);
    }

    void look_again_soon() {
        is_pausing_ = true;
        pause_.expires_after(drain_pause);
        pause_.async_wait([this, self = shared_from_this()](boost::system::error_code) {
            is_pausing_ = false;
            driver().step([] {});
        });
    }

    BusId bus_;
    Port port_;
    unsigned baud_;
    std::function<void()> on_lost_;
    boost::asio::steady_timer pause_;
    bool is_pausing_ = false;
    std::uint64_t bytes_read_ = 0;
};

class SerialLink final : public Link {
public:
    SerialLink(Driver& driver, std::string device, std::vector<ReaderIndex> readers)
        : driver_(driver),
          device_(std::move(device)),
          first_reader_(readers.front()),
          bus_(driver.world().switchboard().add_bus({.type = "serial",
                                                     .address = device_,
                                                     .readers = std::move(readers),
                                                     .shows_hosts = false})),
          pause_(driver.io()) {
        if (const auto error = open()) {
            throw std::runtime_error(
                concat("cannot open ", device_, " as a serial port: ", error.message()));
        }
        driver.after_each_step([this] {
            if (line_) {
                line_->follow(reader_baud());
            }
        });
    }

    // A COM port gives its input only through the event loop, so that has to run.
    bool pump() override {
        const auto line = line_;
        if (!line) {
            return false;
        }
        const std::uint64_t before = line->bytes_read();
        driver_.io().restart();
        driver_.io().run_for(time_on_the_way);
        return line->pump() || line->bytes_read() != before;
    }

    void close() override {
        if (const auto line = std::exchange(line_, nullptr)) {
            line->close();
        }
    }

    BusId bus() const override { return bus_; }
    // The device is not ours to take away, and the world lets nothing through meanwhile.
    void set_present(bool /*is_present*/) override {}

private:
    unsigned reader_baud() const { return driver_.world().readers()[first_reader_].board().baud; }

    boost::system::error_code open() {
        try {
            line_ = std::make_shared<SerialLine>(
                driver_, bus_, open_serial_port(driver_.io(), device_, reader_baud()),
                reader_baud(), [this] { lose_device(); });
        } catch (const boost::system::system_error& error) {
            return error.code();
        }
        line_->start();
        return {};
    }

    void lose_device() {
        close();
        log("lost", "the device has gone, and will be opened again when it returns");
        await_device();
    }

    void await_device() {
        pause_.expires_after(reopen_pause);
        pause_.async_wait([this](boost::system::error_code cancelled) {
            if (cancelled) {
                return;
            }
            if (const auto is_still_away = open()) {
                await_device();
            } else {
                log("back", "");
            }
        });
    }

    void log(std::string_view name, std::string_view why) {
        driver_.step([&] { driver_.world().switchboard().log_link(bus_, name, why); });
    }

    Driver& driver_;
    std::string device_;
    ReaderIndex first_reader_;
    BusId bus_;
    boost::asio::steady_timer pause_;
    std::shared_ptr<SerialLine> line_;
};

}  // namespace

std::unique_ptr<Link> open_serial(Driver& driver, const std::string& device,
                                  std::vector<ReaderIndex> readers) {
    return std::make_unique<SerialLink>(driver, device, std::move(readers));
}

}  // namespace uhfsim
