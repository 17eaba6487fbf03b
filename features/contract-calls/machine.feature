Feature: The contract machine

  Background:
    Given puppet called one

  @spec:contract-machine#metering
  Rule: Endless work ends when the gas does
    Scenario: an endless loop
      Given the next transaction has:
        | gas | 300000 |
      When alice tells one `{"loop":0}`
      Then the transaction fails with "sdk/11"
      And the transaction used all its gas
      And alice has told one `{"ok":{}}`

  @spec:contract-machine#compiling
  Rule: Compiling is bounded and paid for
    Scenario: a small module that would take long to compile
      When alice uploads a module with too many branches
      Then the transaction fails with "wasm/2"
      And the transaction's log contains "too many branches"

    Scenario: more code in one transaction than the cache is sure to hold
      Given bulky puppets called first, second and third, of 700,000 bytes each
      When alice calls first, second and second in one transaction
      And the gas used is remembered
      And alice calls first, second and third in one transaction
      Then the gas used differs from that by 2158000, give or take 20000

  @spec:contract-machine#traps
  Rule: A trap gives the same error and gas every time
    Scenario Outline: <deed>
      When alice tells one `<message>`
      Then the transaction fails with "wasm/29"
      And the transaction's log contains "<cause>"
      And one can be told `<message>` again for the same gas and result
      Examples:
        | deed              | message                | cause                 |
        | endless recursion | {"recurse":0}          | call stack exhausted  |
        | a bad pointer     | {"pointer":0}          | outside memory        |
        | a load too far    | {"miss":0}             | outside its memory    |
        | a panic           | {"unreachable":0}      | unreachable           |
        | a huge result     | {"huge":0}             | insufficient gas left |
        | no response       | {"ok":null}            | holds no response     |
        | a wrong response  | {"ok":{"messages":{}}} | is not a list         |

    Scenario: a new process, with nothing compiled, agrees
      Then one can be told `{"recurse":0}` again for the same gas and result after a restart

  @spec:contract-machine#isolation
  Rule: A call starts fresh and stays within bounds
    Scenario: memory stops at 32 MiB, and the next call finds it as it was
      Given alice has told one `{"taint":0}`
      And alice has told one `{"grow":0}`
      Then one keeps the bytes "00020000" under "pages"
      When alice tells one `{"taint":0}`
      Then the transaction succeeds

    Scenario: there is one NaN
      Given alice has told one `{"float":0}`
      Then one keeps the bytes "0000c07f000000000000f87f" under "nan"

    Scenario Outline: endless recursion with <frames>, under all that can enclose it
      Given alice has uploaded a puppet that recurses with <frames>
      And puppet called deep
      When deep recurses under 8 proposals, a hundred messages and ten queries
      Then the transaction succeeds
      And deep keeps under "reply" `{"result":{"error":"codespace: wasm, code: 29"}}`
      And deep keeps the bytes "63000000" under "depth"
      Examples:
        | frames              |
        | small frames        |
        | parameters          |
        | every limit at once |

  @spec:contract-machine#host-functions
  Rule: Contracts can use the curves
    Scenario: one call of each kind
      Then a contract gets the expected answer from "secp256k1_verify: a high s and a full key"
      And a contract gets the expected answer from "secp256r1_recover_pubkey: valid"
      And a contract gets the expected answer from "ed25519_batch_verify: one key"
      And a contract gets the expected answer from "bls12_381_aggregate_g1: a sum"
