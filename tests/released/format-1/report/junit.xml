<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="Spring round" tests="7" skipped="0" failures="3" errors="0">
    <testsuite name="north" tests="4" skipped="0" errors="0" failures="0" time="0.021">
        <properties>
            <property name="rank" value="1"/>
            <property name="points" value="200"/>
        </properties>
        <testcase name="larger" classname="north" time="0.009"/>
        <testcase name="square" classname="north" time="0.006"/>
        <testcase name="split" classname="north" time="0.003"/>
        <testcase name="route" classname="north" time="0.003"/>
    </testsuite>
    <testsuite name="south" tests="3" skipped="0" errors="0" failures="3" time="0.021">
        <properties>
            <property name="rank" value="2"/>
            <property name="points" value="9"/>
        </properties>
        <testcase name="larger" classname="south" time="0.015">
            <failure message="wrong answer, 9 points" type="WA">test big/2: line 1: expected &quot;7000&quot;, found &quot;30&quot;; absolute error 7000 (tolerance 1e-9), relative error 1 (tolerance 1e-9)
- expected + output
-    1  7000
+    1  30</failure>
        </testcase>
        <testcase name="square" classname="south" time="0.003">
            <failure message="run-time error, 0 points" type="RTE">test 1: the program exited with code 3
standard error:
│ no idea</failure>
        </testcase>
        <testcase name="split" classname="south" time="0.003">
            <failure message="wrong answer, 0 points" type="WA">test 1: the sum is 8</failure>
        </testcase>
    </testsuite>
</testsuites>
