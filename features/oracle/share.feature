@spec:oracle#share
Feature: Share a result

  Background:
    Given a pool of 3 oracles with a quorum of 2
    And heidi has registered the function "ASK {}"
    And grace has made 1 request of function 1
    And first has committed to the result "true"

  Rule: Results are shared once a quorum has committed

    Scenario: A share before the quorum
      When first shares the result "true"
      Then the transaction fails with "oracle/10"

    Scenario: A share in turn, and a second one
      Given second has committed to the result "true"
      When first has shared the result "true"
      And "weft.oracle.v1.Query/Request" is queried with '{"id": 1}'
      Then the answer has '{"shared_results": ["true"]}'
      When first shares the result "true"
      Then the transaction fails with "oracle/10"

  Rule: A share opens the oracle's own commitment

    Scenario: Another result, another salt, and too large a result
      Given second has committed to the result "true"
      When first shares the result "false"
      Then the transaction fails with "oracle/13"
      When first sends the oracle module's Share with '{"request_id": 1, "result": "true", "salt": "AAAA"}'
      Then the transaction fails with "oracle/13"
      When first shares a result of 32769 bytes
      Then the transaction fails with "oracle/14"

    Scenario: A commitment that was made for another oracle cannot be opened
      Given second commits what undrawn would for the result "true"
      And the transaction succeeds
      When second shares the result "true"
      Then the transaction fails with "oracle/13"

  Rule: Argon2id is paid for before it runs

    Scenario: A wrong share runs out of gas before it is found wrong
      Given second has committed to the result "true"
      And the next transaction has:
        | gas | 600000 |
      When first shares the result "false"
      Then the transaction fails with "sdk/11"
