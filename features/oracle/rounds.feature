@spec:oracle#rounds @spec:oracle#settlement
Feature: Rounds, and where the money goes

  Rule: Oracles are drawn by the block's hash, and share the fee

    Scenario: Three honest oracles
      Given a pool of 5 oracles with a quorum of 3
      And heidi has registered the function "ASK {}"
      When grace has made 1 request of function 1
      Then the request's block has drawn by its hash, and said so in events
      When the selected oracles answer "true"
      Then the request's result is "true"
      And the request's oracles are:
        | status | earned | bond | available |
        | VOTED  | 34     | 1000 | yes       |
        | VOTED  | 33     | 1000 | yes       |
        | VOTED  | 33     | 1000 | yes       |
      And $module:oracle holds 5500uxrn

  Rule: A silent or lying oracle is slashed

    Background:
      Given a pool of 4 oracles with a quorum of 3
      And heidi has registered the function "ASK {}"
      And grace has made 1 request of function 1

    Scenario: A silent oracle is replaced
      Given first and third have committed to the result "true"
      When 61 seconds have passed
      And fourth has committed to the result "true"
      And first, third and fourth have shared the result "true"
      And first, third and fourth have voted for the result "true"
      Then the request's oracles are:
        | status    | earned | bond | available |
        | VOTED     | 34     | 1000 | yes       |
        | TIMED_OUT | 0      | 930  | no        |
        | VOTED     | 33     | 1000 | yes       |
        | VOTED     | 33     | 1000 | yes       |
      And 70uxrn have been burnt since genesis

    Scenario: A lying oracle is outvoted
      When the selected oracles answer "false, true and true"
      Then the request's result is "true"
      And the request's oracles are:
        | status | earned | bond | available |
        | VOTED  | 0      | 800  | no        |
        | VOTED  | 50     | 1000 | yes       |
        | VOTED  | 50     | 1000 | yes       |
      And 200uxrn have been burnt since genesis

    Scenario: Those who drop out do not leave a minority to win
      Given first, second and third have committed to the result "false"
      And first has shared the result "false"
      When 61 seconds have passed
      And first has voted for the result "false"
      Then the request is in COMMITTING, round 2
      When 61 seconds have passed
      Then the request is in FAILED, round 2
      And grace has lost 0uxrn since genesis
      And 210uxrn have been burnt since genesis

  Rule: If all time out, the function's curator pays instead

    Scenario: Nobody commits
      Given a pool of 3 oracles with a quorum of 2
      And heidi has registered the function "ASK {}"
      And grace has made 1 request of function 1
      When 61 seconds have passed
      And 61 seconds have passed
      Then the request is in TIMED_OUT, round 1
      And the request's oracles are:
        | status    | earned | bond | available |
        | TIMED_OUT | 0      | 1000 | yes       |
        | TIMED_OUT | 0      | 1000 | yes       |
        | TIMED_OUT | 0      | 1000 | yes       |
      And grace has lost 0uxrn since genesis
      When "weft.oracle.v1.Query/Function" is queried with '{"id": 1}'
      Then the answer has '{"function": {"stake": {"bond": {"amount": "450"}}}}'

  Rule: A tie goes to a resolution round, while there is one

    Scenario: More oracles settle a tie
      Given a pool of 4 oracles with a quorum of 2
      And heidi has registered the function "ASK {}"
      And grace has made 1 request of function 1
      When the selected oracles answer "true and false"
      Then the request is in COMMITTING, round 2
      When the selected oracles answer "true"
      Then the request's result is "true"
      And the request's oracles are:
        | status | earned | bond | available |
        | VOTED  | 34     | 1000 | yes       |
        | VOTED  | 0      | 800  | no        |
        | VOTED  | 33     | 1000 | yes       |
        | VOTED  | 33     | 1000 | yes       |

    Scenario: A tie in the last round fails, with a refund and no slash
      Given a pool of 5 oracles with a quorum of 2
      And heidi has registered the function "ASK {}"
      And grace has made 1 request of function 1
      When the selected oracles answer "true and false"
      And the selected oracles answer "true and false"
      Then the request is in FAILED, round 2
      And grace has lost 0uxrn since genesis
      And 0uxrn have been burnt since genesis

  Rule: The work at the end of a block is bounded

    Scenario: More requests are due than a block takes
      Given a pool of 1 oracle with a quorum of 1
      And heidi has registered the function "ASK {}"
      When grace has made 25 requests of function 1
      Then 20 requests drew their oracles in the requests' block, and 5 in the next

  Rule: What cannot be paid stays owed

    @spec:oracle#queries
    Scenario: The requester is a contract that has been made inactive
      Given a pool of 1 oracle with a quorum of 1
      And heidi has registered the function "ASK {}"
      And puppet called one with 100uxrn
      And one has made a request of function 1 through a development control
      And the wasm authority has passed "DeactivateContractProposal" `{"contract":"$one"}`
      When 61 seconds have passed
      And "weft.oracle.v1.Query/Owed" is queried with '{"recipient": "$one"}'
      Then the answer has '{"amount": {"amount": "100"}}'
      When the wasm authority has passed "ActivateContractProposal" `{"contract":"$one"}`
      And ivan has sent the oracle module's PayOwed with '{"recipient": "$one"}'
      Then one holds 100uxrn
      When ivan sends the oracle module's PayOwed with '{"recipient": "$one"}'
      Then the transaction fails with "oracle/3"
