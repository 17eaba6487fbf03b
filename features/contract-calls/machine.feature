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

    Scenario: endless recursion under a hundred nested messages
      Given alice has told one:
        """
        { "store": { "ok": { "messages": [{ "reply_on": "error", "gas_limit": 9000000,
          "msg": { "wasm": { "execute": { "contract_addr": "$one", "msg": { "base64": { "nest": 0 } } } } } }] } } }
        """
      When alice tells one `{"nest":0}`
      Then the transaction succeeds
      And one keeps under "reply" `{"result":{"error":"codespace: wasm, code: 29"}}`
      And one keeps the bytes "63000000" under "depth"

  @spec:contract-machine#host-functions
  Rule: Contracts can use the curves
    Scenario: one call of each kind
      Then a contract gets the expected answer from "secp256k1_verify: a high s and a full key"
      And a contract gets the expected answer from "secp256r1_recover_pubkey: valid"
      And a contract gets the expected answer from "ed25519_batch_verify: one key"
      And a contract gets the expected answer from "bls12_381_aggregate_g1: a sum"
