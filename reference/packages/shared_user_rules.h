// The decisions about one APK on API 28 to 36. shared_users.cc makes them in Android's order.
#pragma once

#include <string>

#include "uidspec/packages/shared_users.h"

namespace uidspec::shared_users {

// What changes from level to level.
inline bool replaced_record_leaves_shared_user(ApiLevel api) { return api >= ApiLevel{29}; }
inline bool merges_lineages(ApiLevel api) { return api >= ApiLevel{30}; }
inline bool restores_capabilities(ApiLevel api) { return api >= ApiLevel{33}; }
inline bool pruning_frees_the_id(ApiLevel api) { return api >= ApiLevel{33}; }
inline bool has_shared_user_max_sdk(ApiLevel api) { return api >= ApiLevel{33}; }
inline bool reports_uid_changed(ApiLevel api) { return api >= ApiLevel{33}; }
inline bool has_join_types(ApiLevel api) { return api >= ApiLevel{34}; }
inline bool package_that_left_stays_out(ApiLevel api) { return api >= ApiLevel{34}; }
inline bool keep_data_forgets_the_apk(ApiLevel api) { return api >= ApiLevel{35}; }
inline bool restricts_platform_signed_installs(ApiLevel api) { return api >= ApiLevel{35}; }
inline bool update_is_checked_against_the_record(ApiLevel api) { return api >= ApiLevel{36}; }

// The first half of PackageManagerServiceUtils.verifySignatures: whether an APK signed with
// `signing` may take over the record.
bool may_update(const PackageSetting& record, const SigningDetails& signing);

enum class JoinType {
  kInstall,  // The package gets a new record.
  kUpdate,   // Its record is in this shared user already.
};

// The second half, with canJoinSharedUserId: whether `package` may be in `shared_user`.
bool can_join(const State& state, const SharedUserSetting& shared_user, const std::string& package,
              const SigningDetails& signing, JoinType type, ApiLevel api);

// scanPackageNewLI: the shared user that `apk` is to be in; empty for none. `record` is the
// package's present one, or null.
std::string shared_user_to_join(const Apk& apk, const PackageSetting* record, ApiLevel api);

// preparePackageLI: whether `apk` changes the shared user of its package, or takes back its
// leaving. `installed` is the APK behind `record`, or null.
bool changes_shared_user(const Apk& apk, const PackageSetting& record, const Apk* installed,
                         ApiLevel api);

// reconcilePackages: the signing of `shared_user` once `package` has been let in.
SigningDetails signing_after_join(const State& state, const SharedUserSetting& shared_user,
                                  const std::string& package, const SigningDetails& signing,
                                  ApiLevel api);

}  // namespace uidspec::shared_users
