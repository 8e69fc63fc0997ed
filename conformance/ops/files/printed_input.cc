#include "ops/files/printed_input.h"

#include <memory>
#include <optional>
#include <utility>

#include "device/generate.h"
#include "device/mutate.h"
#include "device/shrink.h"

namespace uidspec {
namespace {

std::vector<std::string> source_tags(const FileSource& source) {
  std::vector<std::string> tags{std::string(encoding_name(source.encoding))};
  if (source.tier == Tier::kStrict && !source.take.empty()) tags.emplace_back(kIfTakenTag);
  return tags;
}

std::vector<std::string> source_needs(const FileSource& source) {
  if (source.take.empty()) return {};
  return {source.take};
}

Json printed_args(const FileOp& entry, const FileSource& source, const device::Device& device) {
  Json args = file_args(source.print(device));
  if (!entry.argument || entry.argument->choose == nullptr) return args;
  Json value = entry.argument->choose(device);
  if (!value.is_null()) args[std::string(entry.argument->name)] = std::move(value);
  return args;
}

class DeviceOrigin : public Origin {
 public:
  DeviceOrigin(const FileOp& entry, const FileSource& source, device::Device device,
               std::size_t place)
      : entry_(entry), source_(source), device_(std::move(device)), place_(place) {}

  Assessment assessment() const override {
    return {Answer::ok(source_.expected(device_)), source_.tier, source_tags(source_),
            source_needs(source_)};
  }

  Input mutate(gen::Random& random) const override {
    return printed_input(entry_, source_, device::mutate(random, device_, source_.parts));
  }

  // A change that does not show in the input is made without asking.
  bool shrink(const InputOffer& offer) const override {
    const Json args = printed_args(entry_, source_, device_);
    device::Device simplest = device_;
    std::size_t place = place_;
    std::optional<device::Device> unseen;
    const auto try_device = [&](device::Device candidate, std::size_t its_place) {
      Json changed = printed_args(entry_, source_, candidate);
      if (changed != args) {
        return offer({std::move(changed), std::make_shared<DeviceOrigin>(
                                              entry_, source_, std::move(candidate), its_place)});
      }
      unseen = std::move(candidate);
      place = its_place;
      return true;
    };
    while (device::shrink(simplest, place, try_device)) {
      if (!unseen) return true;
      simplest = *std::exchange(unseen, std::nullopt);
    }
    return false;
  }

 private:
  const FileOp& entry_;
  const FileSource& source_;
  device::Device device_;
  std::size_t place_;  // Where shrinking goes on: see device::shrink.
};

}  // namespace

Input printed_input(const FileOp& entry, const FileSource& source, device::Device device) {
  Input input{printed_args(entry, source, device)};
  if (source.expected)
    input.origin = std::make_shared<DeviceOrigin>(entry, source, std::move(device), 0);
  return input;
}

std::vector<FullPhone> full_phones(const FileOp& entry) {
  std::vector<FullPhone> phones;
  for (const FileSource& source : entry.sources) {
    if (source.full_phone.empty()) continue;
    const auto make = [&entry, &source](ApiLevel api) {
      gen::Random random(1);
      return printed_input(entry, source,
                           device::generate(random, api, source.parts, device::Size::kFullPhone));
    };
    phones.push_back(
        {source.full_phone, source.levels, source_tags(source), source_needs(source), make});
    if (source.tier != Tier::kRequired) phones.back().tags.emplace_back(tag_of(source.tier));
  }
  return phones;
}

}  // namespace uidspec
