<?xml version="1.0" encoding="utf-8"?>
<testsuites name="edge-bench sim" tests="8" failures="0" errors="0" time="3.045">
  <testsuite name="scenario" tests="8" failures="0" errors="0" time="3.045">
    <testcase classname="scenario" name="scenario named kmh=50 seed=5" time="0.723">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
    <testcase classname="scenario" name="scenario named kmh=50 seed=6" time="0.723">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
    <testcase classname="scenario" name="scenario named kmh=72 seed=5" time="0.255">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
    <testcase classname="scenario" name="scenario named kmh=72 seed=6" time="0.268">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
    <testcase classname="scenario" name="scenario side=right kmh=50 seed=5" time="0.331">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
    <testcase classname="scenario" name="scenario side=right kmh=50 seed=6" time="0.345">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
    <testcase classname="scenario" name="scenario side=right kmh=72 seed=5" time="0.203">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
    <testcase classname="scenario" name="scenario side=right kmh=72 seed=6" time="0.197">
      <system-out>expected no crash; found none
expected no hazard warning for beside from 0.5 s until 3 s; found none
expected 0 to 5 of forward warning (side none); found none
expected at most 3 of signals with the buzzer; found none
expected one LED at a time; found none
expected no signal shorter than 0.3 s; found none
expected the status lamp sometimes on; found it on at 0.00 s
expected the status lamp with time at most 3 s; found 0 s
expected 1 of bookmark rows where number 1; found 1
expected the first of bookmark rows where number 1 with time 1.9 to 2.5 s; found 2 s
expected all bookmark rows where number 1 with number 1; found 1 at 2.00 s</system-out>
    </testcase>
  </testsuite>
</testsuites>