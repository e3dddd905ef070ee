#pragma once

#include "protocol/written_id.hpp"

// The 96-bit EPCs of GS1's Tag Data Standard: SGTIN, SSCC, GRAI and GIAI.
namespace uhfsim {

// `urn` is what follows "urn:epc:", as in "tag:sgtin-96:3.0614141.812345.6789".
ParsedId parse_gs1_urn(std::string_view urn);

// "urn:epc:tag:sgtin-96:3.0614141.812345.6789"; empty if `epc` is of none of these schemes.
std::string gs1_urn_of(ByteView epc);

}  // namespace uhfsim
