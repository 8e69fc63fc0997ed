#include "ops/shared_users/steps.h"

namespace uidspec::shared_users {

StepResult take_step(PackageManager& model, const Step& step) {
  if (const auto* apk = std::get_if<Install>(&step)) {
    const auto id = model.install(*apk);
    return id ? StepResult{*id} : StepResult{id.error()};
  }
  if (const auto* uninstall = std::get_if<Uninstall>(&step)) {
    const auto freed = model.uninstall(uninstall->package, uninstall->data);
    return freed ? StepResult{Freed{*freed}} : StepResult{freed.error()};
  }
  if (std::holds_alternative<Reboot>(step)) model.reboot();
  return {};
}

}  // namespace uidspec::shared_users
