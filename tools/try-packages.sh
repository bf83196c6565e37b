#!/bin/sh
# Packs the last commit from a fresh clone, removes the clone, and then uses the tool and each library as a user would.
# It takes a few minutes, so it is no part of .ci/run. Run it before a release, and after a change to a project file.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A version of its own, so that no package in a cache can stand in for these.
version="0.0.1-try$(date +%s)"

# Runs a command, which has to end with the given status and print the given text.
expect() {
  wanted=$1 text=$2
  shift 2
  status=0
  "$@" >printed 2>&1 </dev/null || status=$?
  if [ "$status" != "$wanted" ] || ! grep -qF -- "$text" printed; then
    cat printed
    echo "FAILED: $*: wanted status $wanted and \`$text\`, got status $status" >&2
    exit 1
  fi
  echo "ok: $*"
}

# Makes a console program that uses one library; its source is on standard input.
program() {
  mkdir "$1"
  cat >"$1/Program.cs"
  cat >"$1/$1.csproj" <<EOF
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <NuGetAudit>false</NuGetAudit>
    <RestoreAdditionalProjectSources>$work/packages</RestoreAdditionalProjectSources>
    <RestorePackagesPath>$work/cache</RestorePackagesPath>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="$2" Version="$version" />
  </ItemGroup>
</Project>
EOF
}

git clone --quiet "$checkout" clone
for project in Spec Explorer Cli; do
  dotnet pack "clone/src/$project" --nologo --verbosity quiet --output packages -p:Version="$version"
done
cp -R clone/specs specs
rm -rf clone

dotnet tool install ssos --version "$version" --tool-path tool --source packages >/dev/null
expect 0 'ssos 0.0.1' tool/ssos --version
expect 1 'there are 2 outcomes' tool/ssos check specs/race.ssos
expect 1 'Wrote report.html' tool/ssos graph specs/race.ssos -o report.html
expect 0 'passed' tool/ssos test specs/languages/lambda.ssos --size 4 --cases 10
expect 0 'invariants proved' tool/ssos prove specs/solver/account.ssos

program Reads Ssos.Spec <<'EOF'
Console.WriteLine($"{Ssos.Spec.Specification.Load("specs/race.ssos").Warnings.Count} warnings");
EOF
expect 0 '0 warnings' dotnet run --project Reads

program Checks Ssos.Explorer <<'EOF'
using FsCheck.Fluent;
using Ssos.Explorer;
using Ssos.Explorer.Induction;
using Ssos.Explorer.Testing;
using Ssos.Spec;

var lambda = Specification.Load("specs/languages/lambda.ssos");
Console.WriteLine(string.Join(
    ' ',
    Checker.Check(Specification.Load("specs/race.ssos")).Verdict,
    Checker.Check(lambda, lambda.Arguments("typed").Generator.Sample(1, 10)[0].Options).Verdict,
    InductionCheck.Prove(Specification.Load("specs/solver/account.ssos")).Verdict));
EOF
expect 0 'Violated Holds Holds' dotnet run --project Checks
