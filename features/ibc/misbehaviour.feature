@spec:ibc-client#misbehaviour
Feature: Misbehaviour

  Background:
    Given a remote chain whose validators are "A B C D"
    And alice created a client of it at height 10

  Rule: Two believable headers that conflict freeze the client

    Scenario: Two blocks at one height
      When alice sends these headers as misbehaviour in a MsgUpdateClient:
        | height | state  |
        | 20     | honest |
        | 20     | forked |
      Then the transaction emits "client_misbehaviour" with:
        | client_id | 07-tendermint-0 |
      And the client is Frozen and knows the heights "10"
      And these headers, in turn, have these outcomes:
        | height | outcome   | because |
        | 11     | client/29 | Frozen  |

    Scenario: Time runs backwards
      When alice sends these headers as misbehaviour in a MsgSubmitMisbehaviour:
        | height | minute |
        | 21     | 20     |
        | 20     | 20     |
      Then the client is Frozen and knows the heights "10"

  Rule: So does an update that contradicts what the client holds

    Scenario Outline: <case>
      Given alice sent the header:
        | height |
        | 20     |
      When alice sends the header:
        | height   | minute   | state   |
        | <height> | <minute> | <state> |
      Then the client is Frozen and knows the heights "10 20"

      Examples:
        | case                            | height | minute | state  |
        | Another block at a known height | 20     | 20     | forked |
        | A higher block is earlier       | 25     | 19     | honest |
        | A lower block is later          | 15     | 21     | honest |

  Rule: Nothing less does

    Scenario: Honest headers, and headers by strangers
      When alice sends these headers as misbehaviour in a MsgUpdateClient:
        | height |
        | 21     |
        | 20     |
      Then the transaction fails with "client/13"
      When alice sends these headers as misbehaviour in a MsgUpdateClient:
        | height |
        | 20     |
        | 21     |
      Then the transaction fails with "client/13"
      When alice sends these headers as misbehaviour in a MsgUpdateClient:
        | height |
        | 20     |
        | 20     |
      Then the transaction fails with "client/13"
      When alice sends these headers as misbehaviour in a MsgUpdateClient:
        | height |
        | 20     |
      Then the transaction fails with "client/13"
      When alice sends these headers as misbehaviour in a MsgUpdateClient:
        | height | state  | validators |
        | 20     | honest |            |
        | 20     | forked | A X Y      |
      Then the transaction fails with "client/12"
      And the client is Active and knows the heights "10"
