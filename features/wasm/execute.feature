@spec:wasm#execute-a-contract
Feature: Execute a contract

  Background:
    Given puppet called one

  Rule: The contract gets the funds, and its data comes back
    @spec:contract-calls#environment
    Scenario: a call with funds
      When bob sends the wasm message "MsgExecuteContract":
        """
        { "contract": "$one", "funds": [{ "denom": "uxrn", "amount": "5" }], "msg": { "ok": { "data": "AQ==" } } }
        """
      Then the response has:
        """
        { "data": "AQ==" }
        """
      And the transaction emits "execute" with:
        | _contract_address | $one |
      And one holds 5uxrn
      And one saw the last transaction's block and hash

  Rule: A failure undoes the call
    Scenario: the contract returns an error
      When bob sends the wasm message "MsgExecuteContract":
        """
        { "contract": "$one", "funds": [{ "denom": "uxrn", "amount": "5" }], "msg": { "error": "not today" } }
        """
      Then the transaction fails with "wasm/5"
      And the transaction's log contains "not today: execute wasm contract failed"
      And one holds 0uxrn
      And one keeps under "info" `{"sender":"$alice"}`

    Scenario: no contract is at the address
      When alice tells bob `{}`
      Then the transaction fails in its block with "wasm/22"

    Scenario: malformed fields
      When alice sends the wasm message "MsgExecuteContract" `{"contract":"nowhere","msg":{}}`
      Then CheckTx refuses the transaction with "undefined/1"
      When alice sends the wasm message "MsgExecuteContract" `{"contract":"$one"}`
      Then CheckTx refuses the transaction with "wasm/14"

  @spec:contract-calls#gas
  Rule: A code is dear to start only once in a transaction
    Scenario: two calls in one transaction
      Given alice has sent these messages:
        """
        [{ "@type": "/cosmwasm.wasm.v1.MsgExecuteContract", "sender": "$alice", "contract": "$one", "msg": { "ok": {} } }]
        """
      And the gas used is remembered
      When alice sends these messages:
        """
        [{ "@type": "/cosmwasm.wasm.v1.MsgExecuteContract", "sender": "$alice", "contract": "$one", "msg": { "ok": {} } },
         { "@type": "/cosmwasm.wasm.v1.MsgExecuteContract", "sender": "$alice", "contract": "$one", "msg": { "ok": {} } }]
        """
      Then the gas used differs from that by 24000, give or take 2000
