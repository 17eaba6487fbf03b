@spec:action#delegate
Feature: Delegate a capability

  Rule: A holder delegates, and keeps the capability

    Scenario: From a root, and on
      Given alice has delegated "send/$alice" to bob
      When bob delegates "send/$alice" to carol
      Then the transaction emits "delegate_capability" with:
        | capability | send/$alice |
        | delegator  | $bob        |
        | delegate   | $carol      |
      And "send/$alice" is held by "alice, bob, carol"
      And "send/$bob" is not held by "alice, carol"

    Scenario: To oneself
      When alice delegates "send/$alice" to alice
      Then the transaction fails with "action/5"

    Scenario: Twice to the same actor
      Given alice has delegated "send/$alice" to bob
      When alice delegates "send/$alice" to bob
      Then the transaction fails with "action/6"

  @spec:action#capabilities
  Rule: Only a capability that exists and is held can be delegated

    Scenario Outline: <case>
      When bob delegates "<capability>" to carol
      Then the transaction fails with "<error>"

      Examples:
        | case                      | capability      | error    |
        | An unknown kind           | fly/$bob        | action/2 |
        | No parameters             | send            | action/3 |
        | No credential id          | credential/$bob | action/3 |
        | Another's account         | send/$alice     | action/4 |
        | A name that is no address | send/bob        | sdk/7    |

  @spec:action#limits
  Rule: A chain has at most 16 delegations

    Scenario: The last link acts, and cannot delegate
      Given alice has passed "send/$alice" down a line of 16 delegates, link1 and on
      And link16 has spent 5uxrn of alice's on zoe
      When link16 delegates "send/$alice" to bob
      Then the transaction fails with "action/7"
