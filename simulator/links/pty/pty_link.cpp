#include <sys/ioctl.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>

#include "simulator/links/asio_channel.hpp"
#include "simulator/links/pty/pty_device.hpp"
#include "simulator/links/pty/pty_symlink.hpp"
#include "simulator/links/pty/pty_watcher.hpp"
#include "simulator/links/ptys.hpp"
#include "simulator/links/stream.hpp"

namespace uhfsim {

struct Ptys::Shared {
    Driver& driver;
    std::optional<unsigned> mode;
    PtyWatcher watcher{driver.io()};
};

namespace {

constexpr auto time_to_set_up = std::chrono::milliseconds(10);
// Serial libraries purge a port as they open it, which would take the first bytes away.
constexpr auto time_to_purge = std::chrono::milliseconds(50);

// One pty. All who have it open at a time are one client; when the last closes it, that client has
// gone, and the next open is a new one.
class Pty final : public Stream {
public:
    Pty(Driver& driver, BusId bus, int master, PtyDevice device, PtyWatcher& watcher)
        : Stream(driver, bus,
                 channel_on(boost::asio::posix::stream_descriptor(driver.io(), master))),
          master_(master),
          device_(std::move(device)),
          watcher_(watcher),
          settling_(driver.io()),
          purging_(driver.io()) {}

    const std::string& path() const { return device_.path(); }

    // Before its path is made known.
    void start(std::function<void()> on_hang_up) {
        on_hang_up_ = std::move(on_hang_up);
        watch_ = watcher_.watch(path(), [this](PtyWatcher::Change change) { count(change); });
        fetch_again();
    }

    void close() override {
        watcher_.forget(watch_);
        settling_.cancel();
        purging_.cancel();
        Stream::close();
    }

    // Goes on with whoever has it open, as a new client.
    void start_over() {
        has_gone_ = true;
        fetch_again();
    }

    void write(ByteView bytes) override {
        if (!has_gone_) {
            Stream::write(bytes);
        }
    }

    // A purge makes room at once, and the backlog must not flow into that.
    void flush() override {
        if (is_backed_up() && backlog() > 0 && has_been_purged()) {
            discard_output();
        }
        Stream::flush();
    }

    void hang_up() override { later(on_hang_up_); }
    std::optional<unsigned> baud() const override { return device_.baud(); }

private:
    void count(PtyWatcher::Change change) {
        if (change == PtyWatcher::Change::lost_count) {
            opens_ = device_.has_clients(master_) ? 1 : 0;
            has_newcomer_ = false;
        } else if (change == PtyWatcher::Change::opened) {
            has_newcomer_ = has_newcomer_ || opens_ == 0;
            ++opens_;
        } else {
            opens_ = std::max(0, opens_ - 1);
        }
        if (opens_ == 0) {
            has_gone_ = true;
            needs_cleaning_ = true;
            discard_output();
        }
        fetch_again();
    }

    // A read of one byte gives the status that waits, if any, and leaves the data.
    bool has_been_purged() const {
        Byte status = TIOCPKT_DATA;
        return ::read(master_, &status, 1) == 1 && (status & TIOCPKT_FLUSHREAD) != 0;
    }

    // Each packet starts with a status, and only the one for data has more.
    ByteView read_data() {
        ByteView packet = read_some().bytes;
        for (; !packet.empty() && packet.front() != TIOCPKT_DATA; packet = read_some().bytes) {
            if ((packet.front() & TIOCPKT_FLUSHREAD) != 0) {
                discard_output();
            }
        }
        return slice(packet, 1, packet.size());
    }

    void clean() {
        device_.discard_unread_output();
        // The next client may be here already, and its settings are its own.
        if (opens_ == 0) {
            device_.resume_flow();
            device_.reset_settings();
        }
        has_been_purged();  // That purge was our own.
        device_.clear_exclusive_flag();
    }

    // For a client that sets it as it opens, and later closes without a word.
    void clear_exclusive_flag_soon() {
        settling_.expires_after(time_to_set_up);
        settling_.async_wait([this, self = shared_from_this()](boost::system::error_code) {
            device_.clear_exclusive_flag();
        });
    }

    void start_clock_soon() {
        if (!driver().world().is_waiting_for_host()) {
            return;
        }
        purging_.expires_after(time_to_purge);
        purging_.async_wait([this, self = shared_from_this()](boost::system::error_code cancelled) {
            if (!cancelled && opens_ > 0) {
                driver().step([&] { driver().world().start_clock(); });
            }
        });
    }

    // The opens are looked at after the read, so no byte of a new client is taken for an old one's.
    // What a client sent just before it closed is still run, and the replies go nowhere.
    ByteView fetch() override {
        // Cleaning can bring more input, in the shape of the last client's echo.
        const bool was_closed = opens_ == 0 && !needs_cleaning_;
        const ByteView input = read_data();
        watcher_.update();
        if (std::exchange(needs_cleaning_, false)) {
            clean();
        }
        if (has_gone_ && (opens_ > 0 || (was_closed && input.empty()))) {
            detach();
            has_gone_ = false;
        }
        if (!client() && (opens_ > 0 || has_newcomer_ || !input.empty())) {
            attach();
            has_newcomer_ = false;
            has_gone_ = opens_ == 0;
            has_spoken_ = false;
            clear_exclusive_flag_soon();
            start_clock_soon();
        }
        if (has_gone_) {
            fetch_again();
        } else if (!input.empty() && !std::exchange(has_spoken_, true)) {
            // Waiting for the close would leave a moment in which a quick reopen is refused.
            device_.clear_exclusive_flag();
        }
        return input;
    }

    int master_;  // The stream owns it.
    PtyDevice device_;
    PtyWatcher& watcher_;
    boost::asio::steady_timer settling_;
    boost::asio::steady_timer purging_;
    std::function<void()> on_hang_up_;
    int watch_ = -1;
    int opens_ = 0;
    bool has_newcomer_ = false;  // It may have left again already.
    bool has_gone_ = false;
    bool needs_cleaning_ = false;
    bool has_spoken_ = false;
};

class PtyLink final : public Link {
public:
    PtyLink(Ptys::Shared& shared, const std::string& symlink, std::vector<ReaderIndex> readers,
            bool is_raw)
        : driver_(shared.driver),
          shared_(shared),
          first_reader_(readers.front()),
          is_raw_(is_raw),
          symlink_path_(symlink) {
        Descriptor master;
        PtyDevice device(reader_baud(), is_raw_, master, shared_.mode);
        bus_ = driver_.world().switchboard().add_bus(
            {.type = "pty",
             .address = symlink.empty() ? device.path() : symlink,
             .readers = std::move(readers),
             .can_hang_up = !symlink.empty()});
        pty_ = start_pty(std::move(master), std::move(device));
        PtyLink::set_present(true);
    }

    bool pump() override { return pty_->pump(); }

    void close() override {
        symlink_path_.clear();
        symlink_.reset();
        pty_->close();
    }

    BusId bus() const override { return bus_; }

    void set_present(bool is_present) override {
        if (!is_present) {
            symlink_.reset();
        } else if (!symlink_ && !symlink_path_.empty()) {
            symlink_.emplace(symlink_path_, pty_->path());
        }
    }

private:
    unsigned reader_baud() const { return driver_.world().readers()[first_reader_].board().baud; }

    std::shared_ptr<Pty> start_pty(Descriptor master, PtyDevice device) {
        auto pty = std::make_shared<Pty>(driver_, bus_, master.release(), std::move(device),
                                         shared_.watcher);
        pty->start([this] { replace_pty(); });
        return pty;
    }

    // Only the end of its pty tells a client that the device has gone. The symlink moves first, so
    // that a client that reopens at once finds the new one.
    void replace_pty() {
        std::shared_ptr<Pty> spare;
        try {
            Descriptor master;
            PtyDevice device(reader_baud(), is_raw_, master, shared_.mode);
            spare = start_pty(std::move(master), std::move(device));
            if (symlink_) {
                symlink_->point_to(spare->path());
            }
            std::swap(spare, pty_);
        } catch (const std::runtime_error& error) {
            driver_.step([&] { driver_.world().switchboard().note_kept(bus_, error.what()); });
            pty_->start_over();
        }
        if (spare) {
            spare->close();
        }
    }

    Driver& driver_;
    Ptys::Shared& shared_;
    ReaderIndex first_reader_;
    bool is_raw_;
    std::string symlink_path_;
    BusId bus_ = 0;
    std::shared_ptr<Pty> pty_;
    std::optional<PtySymlink> symlink_;
};

}  // namespace

std::string_view why_no_ptys() {
    return {};
}

Ptys::Ptys(Driver& driver, std::optional<unsigned> mode) : shared_(new Shared{driver, mode}) {}

Ptys::~Ptys() = default;

std::unique_ptr<Link> Ptys::open(const std::string& symlink, std::vector<ReaderIndex> readers,
                                 bool is_raw) {
    return std::make_unique<PtyLink>(*shared_, symlink, std::move(readers), is_raw);
}

}  // namespace uhfsim
