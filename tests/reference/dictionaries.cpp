// "Dictionaries" of docs/format.md.
#include <algorithm>

#include "hashes.hpp"
#include "length_tables.hpp"

namespace hufflow::reference {

dictionary read_dictionary(view all) {
    dictionary result;
    result.id = low_hash(32, all);
    reader in{all, fault::corrupt};
    if (all.size() >= 4 && little_endian(all.first(4)) == 0x4446488F) {
        in.take(4);
        const std::uint64_t check = in.integer(4);
        require(check == low_hash(32, in.rest), "the dictionary's check");
        require(in.integer(1) == 1, "the dictionary's version", fault::unsupported);
        for (length_table& table : result.tables.emplace()) table = take_full_table(in);
    }
    result.content = in.rest.last(std::min(in.rest.size(), std::size_t{4} << 20));
    return result;
}

}  // namespace hufflow::reference
