#pragma once

// What `wip_cap` does to batches and minimum runs that wait for more lots. CapWatch knows which of those can come.
namespace lotflow {

struct Shop;

/// Call it after the releases of an instant.
[[gnu::noinline]] void update_cap(Shop& shop);

/// With the cap closed and no machine awake: if every lot waits, starts the first held batch that no listed job will
/// fill. Releases and expiries may be pending, but they make no room under the cap that is worth standing still for.
[[gnu::noinline]] void relieve_cap(Shop& shop);

}  // namespace lotflow
