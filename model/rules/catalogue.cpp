#include "model/rules/catalogue.hpp"

#include <algorithm>
#include <deque>
#include <mutex>
#include <stdexcept>
#include <utility>

#include <fmt/core.h>

#include "model/rules/built_in.hpp"
#include "model/scenario/diagnostics.hpp"

namespace lotflow {
namespace {

/// Entries never move, so references to them outlive later registrations.
template <class Type>
class Registry {
public:
    Registry(std::string_view kind, const std::vector<Type>& built_in)
        : kind_(kind), types_(built_in.begin(), built_in.end()) {}

    void add(Type type) {
        const std::lock_guard lock(mutex_);
        if (type.name.empty() || find_unlocked(type.name) != nullptr) {
            throw std::invalid_argument(fmt::format("a new {} needs a name of its own, not '{}'", kind_, type.name));
        }
        types_.push_back(std::move(type));
    }

    [[nodiscard]] std::vector<std::string> names() const {
        const std::lock_guard lock(mutex_);
        std::vector<std::string> names;
        for (const Type& type : types_) names.push_back(type.name);
        return names;
    }

    [[nodiscard]] const Type& at(std::string_view name) const {
        if (const Type* const type = find(name)) return *type;
        throw std::out_of_range(unknown_name(kind_, name, names()));
    }

private:
    [[nodiscard]] const Type* find(std::string_view name) const {
        const std::lock_guard lock(mutex_);
        return find_unlocked(name);
    }

    [[nodiscard]] const Type* find_unlocked(std::string_view name) const {
        const auto found = std::find_if(types_.begin(), types_.end(), [&](auto& type) { return type.name == name; });
        return found == types_.end() ? nullptr : &*found;
    }

    std::string_view kind_;
    mutable std::mutex mutex_;
    std::deque<Type> types_;
};

Registry<RuleType>& rules() {
    static Registry<RuleType> registry("rule", built_in_rules());
    return registry;
}

Registry<BatchPolicyType>& batch_policies() {
    static Registry<BatchPolicyType> registry("batch policy", built_in_batch_policies());
    return registry;
}

}  // namespace

void register_rule(RuleType rule) {
    if (!rule.make) throw std::invalid_argument(fmt::format("the rule '{}' has no `make`", rule.name));
    rules().add(std::move(rule));
}

void register_batch_policy(BatchPolicyType policy) { batch_policies().add(std::move(policy)); }

std::vector<std::string> rule_names() { return rules().names(); }
std::vector<std::string> batch_policy_names() { return batch_policies().names(); }

const RuleType& rule_type(std::string_view name) { return rules().at(name); }
const BatchPolicyType& batch_policy_type(std::string_view name) { return batch_policies().at(name); }

}  // namespace lotflow
