"""`boltgui validate`: runs the methods on laboratory tests."""

import json

from boltgui.cli.arguments import Arguments
from boltgui.cli.output import warn


def run(args: Arguments) -> int:
    from boltgui.evidence.validation import validate
    from boltgui.files.user_tests import read_tests

    tests, faults, notices = read_tests(args.tests) if args.tests else (None, [], ())
    for notice in notices:
        warn(notice)
    for fault in faults:
        warn(f"{args.tests}, {fault}")
    report = validate(tests)
    if args.json:
        print(json.dumps(report, allow_nan=False))
    else:
        print(
            f"{report['tests']:,} tests. Test over predicted, for tests that failed in one mode; phi and beta"
            " by S100 K2.1.1."
        )
        print(
            f"{'method':<21}{'failure mode':<21}{'tests':<9}{'n':>4}"
            f"{'mean':>7}{'COV':>7}{'lowest':>7}{'phi':>7}{'beta':>7}"
        )
        for row in report["statistics"]:
            places = (("mean", 2), ("cov", 3), ("lowest", 2), ("phi", 2), ("reliability_index", 1))
            figures = "".join(
                f"{'–':>7}" if row[key] is None else f"{row[key]:7.{digits}f}" for key, digits in places
            )
            print(f"{row['method']:<21}{row['mode']:<21}{row['tests']:<9}{row['n']:>4}{figures}")
    return 2 if faults else 0
