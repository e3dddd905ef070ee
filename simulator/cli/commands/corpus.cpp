#include <filesystem>
#include <set>

#include "protocol/a0/commands.hpp"
#include "protocol/hex.hpp"
#include "protocol/vi83/commands.hpp"
#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/cli/output/files.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/world/wire/local_client.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view corpus_usage =
    "Usage: uhfsim corpus DIR\n\n"
    "Writes seeds for fuzzing a host's parser into DIR, a file for each kind of reply and record,\n"
    "and a libFuzzer dictionary, uhfsim.dict. The seeds are what the firmware answers.\n";

constexpr Byte unknown_opcode = 0x7F;

// By file name.
using Seeds = std::map<std::string, Bytes>;

// The demo, with something in each store so that every command has something to tell.
Description stocked_world(Framing framing) {
    Description world = demo_scenario().world;
    world.clock.manual = true;
    ReaderSpec& reader = world.readers.front();
    if (reader.a0 && reader.vi83) {
        reader.a0->eeprom[a0::setting::tag_mode.address] = static_cast<Byte>(a0::TagMode::multi);
        reader.vi83->addressed = framing == Framing::vi83_addressed;
        const TagId id(world.tags.front().tag.id());
        reader.vi83->whitelist.add(id);
        reader.vi83->records.push_back({vi83::to_timestamp(calendar_start), 1, id});
    }
    TagSpec hidden = world.tags.front();
    Gen2Image image = hidden.tag.gen2().image();
    image.read_protected = true;
    hidden.tag.name = "hidden";
    hidden.tag.memory = Gen2Tag(image);
    world.tags.push_back(hidden);
    return world;
}

Bytes request_for(Framing framing, Byte opcode, std::string_view data = "") {
    Bytes request;
    append_frame(request, {framing, request_head_of(framing), opcode}, parse_hex(data).bytes);
    return request;
}

class Prober {
public:
    Prober(Description description, Framing framing)
        : framing_(framing),
          world_(std::move(description), calendar_start),
          client_(world_, std::vector<ReaderIndex>{0}) {}

    Bytes reply_to(ByteView request) {
        client_.send(request);
        return client_.take_received();
    }

    Bytes reply_to(const Command& command) {
        return reply_to(request_for(framing_, command.opcode, command.example));
    }

    void fill_lists() {
        for (const auto opcode :
             {vi83::Opcode::list, vi83::Opcode::list_6b, vi83::Opcode::list_6d}) {
            reply_to(vi83::commands().forms(static_cast<Byte>(opcode)).front());
        }
    }

    Bytes first_round() {
        while (!world_.run_until(world_.due())) {
        }
        return client_.take_received();
    }

private:
    Framing framing_;
    World world_;
    LocalClient client_;
};

void add_replies(Seeds& seeds, Framing framing, const std::string& prefix) {
    const Description stocked = stocked_world(framing);
    Description empty = stocked;
    empty.tags.clear();
    for (const Command& command : commands_of(framing).all()) {
        const std::string name = concat(prefix, "-", HexByte{command.opcode}, "-", command.name);
        Prober prober(stocked, framing);
        if (framing != Framing::a0) {
            prober.fill_lists();
        }
        const Bytes& reply = seeds[name] = prober.reply_to(command);
        if (Bytes other = Prober(empty, framing).reply_to(command); other != reply) {
            seeds[name + "-no-tags"] = std::move(other);
        }
    }
}

void add_failures(Seeds& seeds, Framing framing, const std::string& prefix) {
    Description world = stocked_world(framing);
    Prober prober(world, framing);
    Bytes request = request_for(framing, unknown_opcode);
    seeds[prefix + "-unknown-command"] = prober.reply_to(request);
    ++request.back();
    seeds[prefix + "-bad-checksum"] = prober.reply_to(request);
    if (framing == Framing::a0) {
        seeds[prefix + "-bad-value"] =
            prober.reply_to(request_for(framing, static_cast<Byte>(a0::Opcode::set_baud), "FF"));
        return;
    }
    for (Byte code = 1; code <= static_cast<Byte>(vi83::Error::other); ++code) {
        if (!vi83::error_name(code).empty()) {
            world.faults = {Fault{.effects = {.error = code}}};
            seeds[concat(prefix, "-error-", HexByte{code})] =
                Prober(world, framing)
                    .reply_to(
                        vi83::commands().forms(static_cast<Byte>(vi83::Opcode::read)).front());
        }
    }
}

void add_records(Seeds& seeds) {
    const auto first_round = [](std::string_view reader) {
        const std::string text = concat(
            "{clock: {mode: manual}, readers: [", reader, "], tags: [{epc: E2001071 0000526F, ",
            "temperature: -21.5, rssi: 31}, {type: 6b, id: E0044BDF23010000}]}");
        return Prober(load_scenario(text, "corpus").world, Framing::a0).first_round();
    };
    for (const std::string_view layout : a0::record_layout_names) {
        seeds[concat("a0-record-", layout)] = first_round(
            concat("{a0: {record: ", layout, ", settings: {mode: timed, report_rssi: true}}}"));
    }
    seeds["vi83-record"] = first_round("{vi83: {settings: {mode: timed, output: rs232}}}");
}

// The start of each seed up to its opcode, and each seed that is short enough for libFuzzer.
std::string dictionary_of(const Seeds& seeds) {
    constexpr std::size_t longest_token = 64;
    std::set<std::string> tokens;
    const auto add = [&](ByteView token) {
        tokens.insert(concat("\"\\x", Hex{token, "\\x"}, "\"\n"));
    };
    for (const auto& [name, seed] : seeds) {
        add(slice(seed, 0, opcode_offset + 1));
        if (seed.size() <= longest_token) {
            add(seed);
        }
    }
    std::string text = "# Replies and records of the a0 and vi83 dialects, and how they start.\n";
    for (const std::string& token : tokens) {
        text += token;
    }
    return text;
}

int corpus(const Arguments& arguments) {
    if (arguments.positional().size() != 1) {
        throw UsageError("corpus needs one folder to write to");
    }
    Seeds seeds;
    for (const auto& [framing, prefix] :
         {std::pair{Framing::a0, "a0"}, std::pair{Framing::vi83, "vi83"},
          std::pair{Framing::vi83_addressed, "vi83-addressed"}}) {
        add_replies(seeds, framing, prefix);
        add_failures(seeds, framing, prefix);
    }
    add_records(seeds);

    const std::filesystem::path folder = arguments.positional().front();
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw std::system_error(error, concat("cannot make the folder ", folder.native()));
    }
    for (const auto& [name, seed] : seeds) {
        replace_file(folder / (name + ".bin"), characters_of(seed));
    }
    replace_file(folder / "uhfsim.dict", dictionary_of(seeds));
    print_result(
        concat("Wrote ", seeds.size(), " seeds and uhfsim.dict to ", folder.native(), "\n"));
    return exit_status::ok;
}

}  // namespace

Subcommand corpus_subcommand() {
    return {.name = "corpus",
            .summary = "Write seeds and a dictionary for fuzzing a host's parser",
            .usage = corpus_usage,
            .main = corpus};
}

}  // namespace uhfsim
