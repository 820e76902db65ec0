//! What a step has changed, and why a rule does not fire.

use itertools::Itertools;

use crate::binary::qlmntal;

fn lines(args: &[&str], program: &str) -> Vec<String> {
    let outcome = qlmntal(&[args, &["-"]].concat(), program);
    assert!(outcome.status <= 1, "{outcome:?}");
    outcome.stdout.lines().map(str::to_owned).collect()
}

#[test]
fn untouched_parts_keep_their_order_and_their_link_names() {
    let program =
        "{z,off,+A}, {y,off,+A,+B}, {x,off,+B}, n(0). {off,$p}, n(N) :- M=N+1 | {on,$p}, n(M).";
    for args in [&["run", "--trace"][..], &["explore", "--find-deadlock"]] {
        let lines = lines(args, program);
        for (number, line) in lines[..4].iter().enumerate() {
            let (state, comment) = line.split_once("   % ").unwrap_or((line, ""));
            let expected =
                format!("n({number}), {{z, off, +L0}}, {{y, off, +L0, +L1}}, {{x, off, +L1}}");
            assert!(
                state.replace(" on,", " off,").ends_with(&expected),
                "{line}"
            );
            let change = (number > 0).then(|| format!("- {}, off  + {number}, on", number - 1));
            assert_eq!(comment, change.unwrap_or_default());
        }
    }
}

#[test]
fn the_marks_are_the_net_effect_of_the_step() {
    for (program, change) in [
        ("a,b. a :- a.", "no change"),
        ("a,a,a,b. <+>a,b :- b,c.", "- a ×3  + c"),
        ("{a},{b}. {a,$p},{b,$q} :- {a,$p,{b,$q}}.", "- {b}  + {b}"),
        (
            "a(x),b(y). a(X),b(Y) :- a(Y),b(X).",
            "- a(x), b(y)  + a(y), b(x)",
        ),
        ("{k,{x}}. {k,$p[]} :- gone.", "- {k, {x}}  + gone"),
    ] {
        let outcome = qlmntal(&["run", "--trace", "--max-steps", "1", "-"], program);
        assert!(
            outcome
                .stdout
                .lines()
                .nth(1)
                .unwrap()
                .ends_with(&format!("% {change}")),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_picture_marks_by_its_lines_and_draws_a_ring_round() {
    let dot = lines(&["draw", "--step", "--format", "dot"], "a,b. a :- c.");
    let of = |name: &str| {
        dot.iter()
            .filter(|line| line.contains(&format!("label=\"{name}\"")))
            .join("\n")
    };
    assert!(
        of("a").contains("dashed")
            && of("c").contains("penwidth=3.5")
            && !of("b").contains("penwidth")
    );
    let ring = lines(&["draw", "--format", "dot"], "{+A,+B},{+B,+C},{+C,+A}").join("\n");
    assert!(ring.contains("layout=nop") && ring.matches("bb=").count() == 3);
}

#[test]
fn the_cause_comes_first_and_names_the_near_miss() {
    let waiting = (1..8)
        .map(|number| format!("{{w{number},waiting}}"))
        .join(",");
    let barrier = format!(
        "{{w0,loading}},{waiting}. <+>{{waiting,$p}},<^>{{loading,$q}} :- <+>{{computing,$p}}."
    );
    for (program, cause) in [
        (
            &*barrier,
            "`<^>{loading, $q}` forbids something that is there, however the rest matches. See `{w0, loading}`.",
        ),
        (
            "a(x). a :- b.",
            "It has 0 links, and the `a` of the process has 1.",
        ),
        (
            "rm{idle}. {idle,$p} :- $p.",
            "`rm{idle}` has the name `rm`, and the head writes none.",
        ),
        (
            "{busy},rm{idle}. {idle,$p} :- $p.",
            "`rm{idle}` has the name `rm`",
        ),
        (
            "{a,b}. a :- c.",
            "The process has `a`, but inside `{a, b}`.",
        ),
        ("a,{b}. {a,$p} :- $p.", "but at the top level."),
        ("{a,b}. {a} :- c.", "`{a}` has no context such as `$p`"),
        (
            "{a,$p} :- $p. {a,(x :- y)}.",
            "has no rule context such as `@p`",
        ),
        (
            "n(3). n(X) :- X>0, X>5 | big.",
            "the test `X > 5` fails in every match that gets so far. See `n(3)`.",
        ),
        (
            "a,a,a. <5>a :- b.",
            "needs 5 copies, and at most 3 can be matched.",
        ),
        (
            "n(x). n(X), <^>m(Y) :- Y>X | top.",
            "the guard needs `int(X)`",
        ),
        ("a,a,a. <5,2>a :- b.", "allows no number of copies."),
        (
            "a(x),b(y). a(X),b(X) :- c.",
            "`b(X)` finds no partner that goes with the parts before it.",
        ),
        ("{$p,@r}/ :- $p. {a,(a :- a)}.", "a rule still applies"),
        (
            "{a(X)},b(X). {$p[]} :- $p[].",
            "does not have the links that it lists",
        ),
    ] {
        let first = &lines(&["explain"], program)[0];
        assert!(
            first.contains("does not fire: ") && first.contains(cause),
            "{program}\n{first}"
        );
    }
    assert!(
        !lines(&["explain"], &barrier)
            .join("\n")
            .contains("left over")
    );
}

#[test]
fn a_large_process_gets_its_cause_without_the_reference() {
    let waiting = (1..3000)
        .map(|number| format!("{{w{number},waiting}}"))
        .join(",");
    let program = format!(
        "{waiting},{{w0,loading}}. <+>{{waiting,$p}},<^>{{loading,$q}} :- <+>{{computing,$p}}."
    );
    let lines = lines(&["explain", "--budget", "0"], &program);
    assert!(
        lines.len() == 1 && lines[0].ends_with("See `{w0, loading}`."),
        "{lines:?}"
    );
}

#[test]
fn a_rule_and_a_state_can_be_chosen() {
    let program = "n(0). up @@ n(X) :- X<2, Y=X+1 | n(Y). down @@ n(X) :- X>0, Y=X-1 | n(Y).";
    let text = lines(&["explain", "--rule", "up", "--state", "2"], program).join("\n");
    assert!(
        text.starts_with("Rule 0 (up) does not fire: the test `X < 2`") && !text.contains("down"),
        "{text}"
    );
    for (flags, message) in [
        (["--rule", "left"], "`up` or `down`"),
        (["--state", "3"], "has 3 states"),
    ] {
        let outcome = qlmntal(&["explain", "-", flags[0], flags[1]], program);
        assert!(
            outcome.status == 2 && outcome.stderr.contains(message),
            "{outcome:?}"
        );
    }
}
