Feature: What a module may do

  A chain of one's own has a module that does as a transaction's memo says, while the block runs.

  Background:
    Given the chain has a module that acts on memos

  @spec:transactions#recovery
  Rule: A throw passes along the recovery handlers

    @spec:errors#errors-without-a-code
    Scenario: No handler takes it
      When alice sends a payment with the memo "throw something else"
      Then the transaction fails in its block with "undefined/111222"
      When bob sends 1uxrn to carol
      Then the transaction succeeds

    Scenario: The first handler passes it on and the second maps it
      When alice sends a payment with the memo "throw a known thing"
      Then the transaction fails in its block with "memo/7"

    Scenario: A handler halts the node
      When alice broadcasts a payment with the memo "throw a grave thing"
      Then the node stops with "a recovery handler halted the node"

    Scenario: A stack overflow is no result
      When alice broadcasts a payment with the memo "recurse for ever"
      Then the node stops with "call stack"

  @spec:application#modules
  Rule: A module acts only for its own addresses, and opens only its own store

    @spec:errors#malformed-transactions
    Scenario Outline: <memo>
      Given alice has sent 10uxrn to owned
      When alice sends a payment with the memo "<memo>"
      Then the transaction <outcome>

      Examples:
        | memo                             | outcome                        |
        | pay from its own address         | succeeds                       |
        | vouch for bob                    | fails with "sdk/4"             |
        | pay from bob in its own name     | fails with "sdk/4"             |
        | send an unknown message          | fails with "sdk/6"             |
        | open the bank's store by name    | fails with "undefined/111222"  |
        | ask a safe query                 | succeeds                       |
        | ask a query that is not safe     | fails with "sdk/4"             |

    Scenario: Two handlers for one message
      Then a chain whose added module also handles MsgSend does not start
