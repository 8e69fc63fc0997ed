#include <gtest/gtest.h>

#include "ops/input.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

const Op& package_op() { return *find_op("package_scenario"); }

TEST(PackageOp, NamesTheStepThatItCannotDecode) {
  const std::pair<const char*, const char*> bad_steps[] = {
      {R"({"do":"fly"})", R"(args.steps[1].do: unknown step "fly")"},
      {R"(7)", "args.steps[1]: expected an object"},
      {R"({"do":"reboot","now":true})", R"(args.steps[1]: unknown field "now")"},
      {R"({"do":"install","package":"a.b"})", R"(args.steps[1]: "certs" is missing)"},
      {R"({"do":"install","package":"a.b","certs":["a"]})", "args.steps[1].certs[0]: expected an"},
      {R"({"do":"install","package":"a.b","certs":[],"permissions":["\u0000"]})",
       "args.steps[1].permissions[0]: packages.xml cannot hold"},
      {R"({"do":"check_permission","permission":"p","uid":2147483648})", "args.steps[1].uid: exp"},
      {R"({"do":"load","xml":"","runtime_xml":{"00":""}})", R"(args.steps[1].runtime_xml["00"])"},
  };
  for (const auto& [step, message] : bad_steps) {
    const Json args = *parse_json(std::string(R"({"steps":[{"do":"state"},)") + step + "]}");
    const auto call = decode_args(package_op(), args);
    ASSERT_FALSE(call) << step;
    EXPECT_TRUE(call.error().starts_with(message)) << call.error();
  }
}

TEST(PackageOp, ShrinksALoadedFileToTheElementThatMatters) {
  Json args = *parse_json(R"({"users":[0,10],"steps":[{"do":"reboot"},{"do":"load","xml":
      "<packages><shared-user name='a.b' userId='10001'/><package name='a.c' codePath='/c' )"
                          R"(publicFlags='0' it='5' userId='12345'><perms/></package></packages>",
      "apks":[{"package":"a.d","certs":["aa"]}]},{"do":"state"},{"do":"reboot"}]})");
  const Offer keep_if_id_shows = [&](Json candidate) {
    const auto call = decode_args(package_op(), candidate);
    if (!call || dump_json((*call)(ApiLevel{23}).value).find("12345") == std::string::npos) {
      return false;
    }
    args = std::move(candidate);
    return true;
  };
  while (package_op().shrink(Json(args), keep_if_id_shows)) {
  }
  const std::string xml =
      "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\n<packages>\n"
      "    <package name=\"a.c\" codePath=\"/c\" publicFlags=\"0\" userId=\"12345\" />\n"
      "</packages>\n";
  EXPECT_EQ(args, (Json{{"steps", {{{"do", "load"}, {"xml", xml}}, {{"do", "state"}}}}}));
}

TEST(PackageOp, GeneratesBothPlainScenariosAndQuirks) {
  int quirks = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    gen::Random random(seed);
    quirks += package_op().tier(package_op().generate(random, {ApiLevel{23}}).args, ApiLevel{23}) ==
              Tier::kQuirk;
  }
  EXPECT_GE(quirks, 15);
  EXPECT_LE(quirks, 45);
}

}  // namespace
}  // namespace uidspec
