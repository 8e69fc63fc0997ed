#include "judge/alignment.h"

#include <algorithm>
#include <map>
#include <string>

#include "protocol/json.h"

namespace uidspec {
namespace {

// How far ahead an item's partner is looked for. It keeps the work linear.
constexpr std::size_t kPartnersTried = 64;

using Indexes = std::vector<std::size_t>;

// The members that two objects share, or the bytes that two strings start with.
std::size_t likeness(const Json& a, const Json& b) {
  if (a.is_string() && b.is_string()) {
    const auto& first = a.get_ref<const std::string&>();
    const auto& second = b.get_ref<const std::string&>();
    return std::mismatch(first.begin(), first.end(), second.begin(), second.end()).first -
           first.begin();
  }
  if (!a.is_object() || !b.is_object()) return 0;
  std::size_t shared = 0;
  for (const auto& [key, value] : a.get_ref<const Json::object_t&>()) {
    const auto other = b.find(key);
    shared += other != b.end() && same_json(value, *other) ? 1 : 0;
  }
  return shared;
}

// Gives each of the fewer items its likest partner among the others, keeping their order.
void pair_up(const Json& want, const Indexes& lost, const Json& got, const Indexes& gained,
             std::vector<Mismatch>& found) {
  const bool is_short = lost.size() > gained.size();
  const Indexes& more = is_short ? lost : gained;
  const Indexes& fewer = is_short ? gained : lost;
  std::size_t next = 0;
  const auto leave_alone_up_to = [&](std::size_t end) {
    for (; next < end; ++next) {
      const std::size_t at = more[next];
      found.push_back({at, is_short ? &want[at] : nullptr, is_short ? nullptr : &got[at]});
    }
  };
  for (std::size_t i = 0; i < fewer.size(); ++i) {
    const auto with = [&](std::size_t partner) {
      const std::size_t wanted = is_short ? more[partner] : fewer[i];
      return Mismatch{wanted, &want[wanted], &got[is_short ? fewer[i] : more[partner]]};
    };
    const auto score = [&](std::size_t partner) {
      return likeness(*with(partner).want, *with(partner).got);
    };
    const std::size_t spare = (more.size() - next) - (fewer.size() - i);
    std::size_t best = next;
    for (std::size_t other = next + 1; other <= next + std::min(spare, kPartnersTried); ++other) {
      if (score(other) > score(best)) best = other;
    }
    leave_alone_up_to(best);
    found.push_back(with(next++));
  }
  leave_alone_up_to(more.size());
}

}  // namespace

std::vector<Mismatch> mismatches(const Json& want, const Json& got) {
  std::size_t start = 0;
  while (start < want.size() && start < got.size() && same_json(want[start], got[start])) ++start;
  if (start + 1 == want.size() && start + 1 == got.size())
    return {{start, &want[start], &got[start]}};

  std::multimap<std::string, std::size_t> unmatched;
  for (std::size_t i = start; i < got.size(); ++i) unmatched.emplace(dump_json(got[i]), i);
  std::vector<Mismatch> found;
  Indexes lost;
  std::size_t latest = 0;  // In `got`, the last item that both lists have.
  for (std::size_t i = start; i < want.size(); ++i) {
    const std::string text = dump_json(want[i]);
    const auto same = unmatched.lower_bound(text);
    // Strings that are not UTF-8 may be written alike, and still differ.
    if (same == unmatched.end() || same->first != text || !same_json(want[i], got[same->second])) {
      lost.push_back(i);
      continue;
    }
    if (same->second < latest && found.empty())
      found.push_back({start, &want[start], &got[start], true});
    latest = same->second;
    unmatched.erase(same);
  }
  Indexes gained;
  for (const auto& [text, index] : unmatched) gained.push_back(index);
  std::sort(gained.begin(), gained.end());
  // Where values repeat, a wrong one looks like a move: [0, 7, 0] for [0, 0, 7] is one, but
  // [7, 7, 0] for [0, 7, 0] is none.
  if (!lost.empty() && !gained.empty()) found.clear();
  pair_up(want, lost, got, gained, found);
  return found;
}

}  // namespace uidspec
