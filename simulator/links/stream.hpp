#pragma once

#include <boost/asio/steady_timer.hpp>

#include "simulator/links/channel.hpp"
#include "simulator/links/driver.hpp"

namespace uhfsim {

// What a TCP connection, a pty and a serial port share: input goes to the world a slice at a time,
// and output waits in a backlog for a client that is slow.
//
// While a client that is far behind still reads, its input waits, so that it loses nothing. One
// that has stopped reading is not waited for: the world drops what no longer fits.
class Stream : public Peer,
               public Flushable,
               public Channel::User,
               public std::enable_shared_from_this<Stream> {
public:
    Stream(Driver& driver, BusId bus, std::unique_ptr<Channel> channel);

    // Takes some of the input that waits, and sees to it that the rest follows. False if there was
    // none.
    bool pump();
    virtual void close();

    void write(ByteView bytes) override;
    std::size_t backlog() const override { return output_.size() - sent_; }
    bool has_waiting_input() const override { return channel_->has_input(); }
    void flush() override;

protected:
    // Runs inside a step. If it gives bytes, a client is attached.
    virtual ByteView fetch() = 0;
    // The backlog has become empty, for better or worse.
    virtual void on_drained() {}
    // A write has failed, so nobody will get the output.
    virtual void on_broken() {}

    Channel::Input read_some();
    // `fetch` is called again even if no input comes.
    void fetch_again();
    void stop_reading() { is_reading_ = false; }
    void discard_output();
    // Whether the channel has been unable to take all of the output.
    bool is_backed_up() const { return awaits_room_ || sent_ > 0; }

    // These three belong inside a step.
    void attach();
    void detach();
    std::optional<ClientId> client() const { return client_; }

    // Runs `work` soon, outside of the world's call, if the stream is still open.
    void later(std::function<void()> work);

    Driver& driver() const { return driver_; }

private:
    enum class Pace : Byte { keeping_up, behind, stopped };

    void on_input() override;
    void on_room() override;
    void await_input();
    void await_room();
    void set_pace(Pace pace);
    void judge_pace(bool has_progressed);

    Driver& driver_;
    BusId bus_;
    std::unique_ptr<Channel> channel_;
    boost::asio::steady_timer patience_;
    std::optional<ClientId> client_;

    Bytes leftover_;
    bool is_reading_ = true;
    bool awaits_input_ = false;
    bool is_pump_posted_ = false;

    Bytes output_;
    std::size_t sent_ = 0;
    bool is_flush_due_ = false;
    bool awaits_room_ = false;
    Pace pace_ = Pace::keeping_up;
};

}  // namespace uhfsim
