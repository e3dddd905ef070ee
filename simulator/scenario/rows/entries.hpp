#pragma once

#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/rows/row_files.hpp"

namespace uhfsim {

// Goes through the entries of a scenario's sections. One with `rows` stands once for each row.
class Entries {
public:
    // The value holds during the call; `Value::nothing` keeps its place for later. For a row that
    // lacks a key, the call must throw MissingKey before it has any effect.
    using Take = std::function<void(const Value& entry)>;

    explicit Entries(RowFiles files) : files_(std::move(files)) {}

    // `if_no_rows` is the remark on an entry that comes to stand for none. Throws InputError.
    void take_each(const Value& section, Remarks::Kind if_no_rows, const Take& take);

private:
    void take_rows(const Value& entry, const Value& rows, Remarks::Kind if_no_rows,
                   const Take& take);
    void spend(std::size_t values, const Value& rows);

    RowFiles files_;
    std::size_t rows_ = 0;
    std::size_t values_ = 0;
};

}  // namespace uhfsim
