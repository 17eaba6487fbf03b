@spec:writing-specs#watching
Feature: weft-spec watch

  Scenario: Each save is tangled, checked and served
    Given the project's spec "a" holds:
      """
      First words.
      ```json tangle=a.json
      [1]
      ```
      """
    And weft-spec is watching the project
    When "First words." is replaced by "[Second words](gone.md)" in the project's "specs/a.md"
    Then the watcher prints "specs/a.md:5:1: error: broken link gone.md"
    And the watcher serves "specs/a.html" with "Second words"
    And the watcher tells open pages "broken link gone.md"
    When "[1]" is replaced by "[2]" in the project's "specs/a.md"
    Then the watcher serves "specs/a.html" with "[2]"
    And the project's file "src/generated/a.json" contains "[2]"
    And the watcher refuses a request for the host "example.org"
