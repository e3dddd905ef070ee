#include "simulator/world/link_plan.hpp"

#include <map>

namespace uhfsim {
namespace {

std::optional<std::string> port_name(const std::optional<Endpoint>& endpoint) {
    if (!endpoint) {
        return std::nullopt;
    }
    return endpoint->port != 0 ? endpoint->text() : "";
}

// Empty text for a link with no name, and nothing if there is no such link.
std::optional<std::string> link_name(const LinkSpecs& specs, std::string_view type) {
    if (type == "pty") {
        return specs.pty;
    }
    if (type == "serial") {
        return specs.serial;
    }
    if (type == "connect") {
        return specs.connect ? std::optional(specs.connect->text()) : std::nullopt;
    }
    return port_name(type == "tcp" ? specs.tcp : specs.udp);
}

void join(PlannedLink& link, std::span<const ReaderSpec> readers, ReaderIndex reader) {
    link.readers.push_back(reader);
    const std::string_view key = link.line.merge(readers[reader].line);
    if (!key.empty() && !link.conflict) {
        link.conflict = {
            reader,
            concat("reader \"", readers[reader].name, "\" shares a link with \"",
                   readers[link.readers.front()].name,
                   "\", and the readers of one link may not state different values for ", key)};
    }
}

}  // namespace

std::vector<PlannedLink> plan_links(std::span<const ReaderSpec> readers,
                                    const std::function<LinkSpecs(const ReaderSpec&)>& links_of) {
    std::vector<LinkSpecs> all_specs;
    std::ranges::transform(readers, std::back_inserter(all_specs), links_of);
    std::vector<PlannedLink> plan;
    for (const std::string_view type : link_types) {
        std::map<std::string, std::size_t> places;
        for (std::size_t reader = 0; reader < readers.size(); ++reader) {
            const auto name = link_name(all_specs[reader], type);
            if (!name) {
                continue;
            }
            const std::string owner = readers[reader].links.empty() ? "common" : concat(reader);
            const auto [place, is_new] =
                places.try_emplace(name->empty() ? owner : "named " + *name, plan.size());
            if (is_new) {
                plan.push_back({type, all_specs[reader], !name->empty()});
            }
            join(plan[place->second], readers, static_cast<ReaderIndex>(reader));
        }
    }
    return plan;
}

std::vector<PlannedLink> plan_links(std::span<const ReaderSpec> readers) {
    return plan_links(readers, [](const ReaderSpec& reader) {
        return reader.links.empty() ? LinkSpecs{.pty = ""} : reader.links;
    });
}

}  // namespace uhfsim
