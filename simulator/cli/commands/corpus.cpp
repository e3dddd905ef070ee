#include <set>

#include "protocol/hex.hpp"
#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/cli/output/files.hpp"
#include "simulator/cli/system.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/section.hpp"
#include "simulator/world/wire/local_client.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view corpus_usage =
    "Usage: uhfsim corpus DIR\n\n"
    "Writes seeds for fuzzing a host's parser into DIR, a file for each kind of reply and record\n"
    "with the largest and the emptiest of each, and a libFuzzer dictionary, uhfsim.dict.\n"
    "The seeds are what the firmware answers.\n";

constexpr Byte unknown_opcode = 0x7F;

// By file name.
using Seeds = std::map<std::string, Bytes>;

// The demo's tags, and a read-protected one so that every command has something to do.
std::vector<TagSpec> usual_tags() {
    std::vector<TagSpec> tags = demo_scenario().world.tags;
    TagSpec hidden = tags.front();
    Gen2Image image = hidden.tag.gen2().image();
    image.read_protected = true;
    hidden.tag.name = "hidden";
    hidden.tag.memory = Gen2Tag(image);
    tags.push_back(hidden);
    return tags;
}

Description world_of(const Sample& sample, Framing framing) {
    const Dialect& dialect = *framing.dialect;
    const std::string setting =
        framing == dialect.framing() ? "" : concat(framing.format->setting, ", ");
    const std::string text =
        concat("clock: {mode: manual}\nreaders: [{dialect: ", dialect.name, ", ", dialect.name,
               ": {", setting, sample.section, "}}]\n", sample.rest);
    Description world = load_scenario(text, "corpus").world;
    if (sample.rest.find("tags:") == std::string::npos) {
        world.tags = usual_tags();
    }
    return world;
}

Bytes request_of(std::string_view opcode_and_data, Framing framing) {
    const Bytes body = parse_hex(opcode_and_data).bytes;
    return make_request(framing, body.front(), ByteView(body).subspan(1));
}

// `last` is sent after the sample's own requests.
Bytes play(const Sample& sample, Framing framing, ByteView last = {}) {
    World world(world_of(sample, framing), calendar_start);
    LocalClient host(world, std::vector<ReaderIndex>{0});
    while (!world.run_until(sample.wait)) {
    }
    for (const std::string& request : sample.requests) {
        host.clear_received();
        host.send(request_of(request, framing));
    }
    while (!world.run_until(sample.wait + sample.wait_after)) {
    }
    if (!last.empty()) {
        host.clear_received();
        host.send(last);
    }
    return host.take_received();
}

void add_replies(Seeds& seeds, Framing framing, const Samples& samples) {
    const Dialect& dialect = *framing.dialect;
    const std::string prefix = concat(
        dialect.name, "-", framing == dialect.framing() ? "" : concat(framing.format->tag, "-"));
    const Sample empty{.section = samples.stocked.section, .rest = "tags: []"};
    for (const Command& command : dialect.commands.all()) {
        const std::string name = concat(prefix, HexByte{command.opcode}, "-", command.name);
        if (seeds.contains(name)) {
            continue;  // Another form of the command has given its reply.
        }
        const Bytes request =
            make_request(framing, command.opcode, parse_hex(command.example).bytes);
        const Bytes& reply = seeds[name] = play(samples.stocked, framing, request);
        if (Bytes other = play(empty, framing, request); other != reply) {
            seeds[name + "-no-tags"] = std::move(other);
        }
    }
    Bytes request = make_request(framing, unknown_opcode);
    seeds[prefix + "unknown-command"] = play({}, framing, request);
    ++request.back();
    seeds[prefix + "bad-checksum"] = play({}, framing, request);
    for (const auto& [name, largest, emptiest] : samples.extremes) {
        seeds[prefix + name + "-largest"] =
            play(samples.fullest, framing, request_of(largest, framing));
        seeds[prefix + name + "-emptiest"] =
            play(samples.barest, framing, request_of(emptiest, framing));
    }
    for (const Sample& sample : samples.replies) {
        seeds[prefix + sample.name] = play(sample, framing);
    }
}

void add_seeds(Seeds& seeds, const Section& section) {
    const Samples samples = section.samples();
    for (const Framing framing : framings()) {
        if (framing.dialect == &section.dialect) {
            add_replies(seeds, framing, samples);
        }
    }
    for (const Sample& sample : samples.records) {
        seeds[concat(section.dialect.name, "-", sample.name)] =
            play(sample, section.dialect.framing());
    }
}

// The start of each seed, which has its opcode, and each seed that is short enough for libFuzzer.
std::string dictionary_of(const Seeds& seeds) {
    constexpr std::size_t longest_token = 64;
    constexpr std::size_t start_size = 3;
    std::set<std::string> tokens;
    const auto add = [&](ByteView token) {
        tokens.insert(concat("\"\\x", Hex{token, "\\x"}, "\"\n"));
    };
    for (const auto& [name, seed] : seeds) {
        add(slice(seed, 0, start_size));
        if (seed.size() <= longest_token) {
            add(seed);
        }
    }
    std::string text = "# Replies and records of every dialect, and how they start.\n";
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
    for (const Section* section : sections()) {
        add_seeds(seeds, *section);
    }

    std::erase_if(seeds, [](const auto& seed) { return seed.second.empty(); });
    const std::string& folder = arguments.positional().front();
    make_folder(folder);
    for (const auto& [name, seed] : seeds) {
        replace_file(concat(folder, "/", name, ".bin"), characters_of(seed));
    }
    replace_file(folder + "/uhfsim.dict", dictionary_of(seeds));
    print_result(concat("Wrote ", seeds.size(), " seeds and uhfsim.dict to ", folder, "\n"));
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
