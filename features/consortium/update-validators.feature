@spec:consortium#change-the-validators
Feature: Change the validators

  @spec:consortium#query-the-consortium
  Rule: Consensus is told of each change

    Scenario: Add one, then replace it with another
      Given the consortium has set the voting powers "producer:50, north:1"
      Then the block tells consensus the voting powers "producer:50, north:1"
      When the consortium sets the voting powers "south:2, north:0"
      Then the block tells consensus the voting powers "south:2, north:0"
      And the chain's validators are "producer:50, south:2"

  Rule: A change that consensus could not apply is refused

    Scenario Outline: <case>
      When the consortium sets the voting powers "<powers>"
      Then the proposal's actions fail with "<error>"
      And the block tells consensus the voting powers ""

      Examples:
        | case                       | powers                    | error        |
        | No entry                   |                           | consortium/2 |
        | A key of the wrong length  | north:1, short:1          | consortium/3 |
        | A key type that is not on  | secp256k1:1               | consortium/3 |
        | One validator twice        | north:1, north:2          | consortium/4 |
        | A negative power           | north:-1                  | consortium/5 |
        | Too much power in total    | north:1152921504606846975 | consortium/5 |
        | Removing one that is not   | north:0                   | consortium/6 |
        | Removing the last one      | producer:0                | consortium/7 |

    @spec:consortium#limits
    Scenario: More than the limit
      When the consortium adds 500 validators
      Then the proposal's actions fail with "consortium/8"
