Feature: Traces and imported contracts

  @spec:traces#trace-a-transaction
  Rule: A trace shows what a reply was not told
    Scenario: a submessage traps
      Given puppets called one and two
      And the puppet one sends `{"id":7,"reply_on":"error","msg":{"wasm":{"execute":{"contract_addr":"$two","msg":{"base64":{"unreachable":0}}}}}}`
      When the last transaction is traced
      Then the answer has:
        """
        { "code": 0, "root": { "steps": [{ "kind": "message", "label": "/cosmwasm.wasm.v1.MsgExecuteContract", "steps": [
          { "kind": "execute", "writes": [{ "contract": "$one", "key": "696E666F" }, { "contract": "$one", "key": "656E76" }] },
          { "kind": "submessage", "label": "id 7", "error": "the contract reached an unreachable instruction: wasmvm error",
            "steps": [{ "kind": "message", "steps": [{ "kind": "execute", "debug": ["{\"unreachable\":0}"] }] }] },
          { "kind": "reply" }
        ] }] } }
        """
      When "weft debug trace $tx" is run
      Then the command prints "error: the contract reached an unreachable instruction"
      And the command prints 'write info = {"sender":"$one","funds":[]} (undone)'

    Scenario: an unknown hash
      Given a running node
      When "weft debug trace 0000000000000000000000000000000000000000000000000000000000000000" is run
      Then the command fails with one line that contains "not found"

  @spec:traces#import-a-contract
  Rule: A contract is copied as of one height
    Scenario: the address is taken
      Given puppet called one
      And another chain, with the prefix "far", on which a puppet keeps 6 values of 100 kB
      When "weft dev import-contract $far --from $elsewhere" is run
      Then the command fails with one line that contains "a contract is at $near already"

    Scenario: a state of several parts
      Given a running node
      And another chain, with the prefix "far", on which a puppet keeps 6 values of 100 kB
      When "weft dev import-contract $far --from $elsewhere --height $before --admin bob" is run
      Then the command prints "$near"
      And near has the state that the other chain had before its last change
      When near gets the smart query `{"call":0}`
      Then the answer has '{"data":"early"}'
      And bob has sent the wasm message "MsgMigrateContract" `{"contract":"$near","code_id":1,"msg":{"ok":{}}}`
      And alice has sent the wasm message "MsgInstantiateContract" `{"code_id":1,"label":"next","msg":{"ok":{}}}`

    Scenario: a signed transaction cannot import
      When alice sends "weft.wasm.v1.MsgImportContract":
        """
        { "address": "$alice" }
        """
      Then the transaction fails with "sdk/4"
