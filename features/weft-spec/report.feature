Feature: weft-spec test and report

  Background:
    Given the project's spec "a" holds:
      """
      ## Background
      Only prose, with <script>alert(1)</script> in it.
      ## Works
      ## Unfinished
      ```json tangle=a.json
      []
      ```
      ## TODO Later
      """
    And the project's file "features/a.feature" holds:
      """
      Feature: A
        @spec:a#works
        Scenario: It works
          Then it works
      """
    And the project's file "features/steps.mjs" holds:
      """
      import { Then } from "@cucumber/cucumber";
      Then("it works", () => {});
      Then("it waits", () => "pending");
      """
    And weft-spec has run "tangle"

  @spec:writing-specs#reports @spec:writing-specs#evidence-and-status @spec:writing-specs#changes-since-a-revision
  Rule: A run leaves a site and status files, which later runs are compared with

    Scenario: A run, and then a change
      Given the project's file "features/a.feature" is saved as UTF-16 with CRLF
      When weft-spec runs "test"
      Then weft-spec ends with "1 passed, 0 failed"
      And the project's sections are:
        | works      | implemented |
        | unfinished | untested    |
        | todo-later | planned     |
      And the project's file "reports/status.md" contains "| implemented | 1 |"
      And the project's file "reports/junit.xml" contains 'name="It works"'
      And the project's file "reports/specs/a.html" contains "&#x3C;script>alert(1)"
      When the project is committed to git
      And "Only prose" is replaced by "New prose" in the project's "specs/a.md"
      And the project's file "features/a.feature" holds:
        """
        Feature: A
        """
      And weft-spec runs "report --since HEAD"
      Then weft-spec succeeds with:
        """
        ## Specification changes since HEAD
        | Spec | Section | Text | Status |
        | --- | --- | --- | --- |
        | specs/a.md | Background | changed | not counted |
        | specs/a.md | Works | same | implemented → not counted |
        """

  @spec:writing-specs#the-gate
  Rule: Steps that do nothing, and claims without evidence, are failures

    Scenario Outline: A step that is <outcome>
      Given "Then it works" is replaced by "Then <step>" in the project's "features/a.feature"
      When weft-spec runs "test a"
      Then weft-spec fails with:
        """
        ...
        features/a.feature:3: <outcome>: It works
        ...
        0 passed, 1 failed
        """

      Examples:
        | step       | outcome   |
        | it is new  | undefined |
        | it waits   | pending   |

    Scenario: A spec says Implemented too soon
      Given "Approved" is replaced by "Implemented" in the project's "specs/a.md"
      When weft-spec runs "test a"
      Then weft-spec fails with:
        """
        ...
        specs/a.md:8:1: error: the spec says Implemented, but "Unfinished" is untested: no scenario is tagged with it
        ...
        1 passed, 1 failed
        """
