' Written by "solarxl install". It finds our calls, and their links, in the text of a formula.
Option Explicit
Option Private Module

Public Function CallsUs(ByVal text As String) As Boolean
    Static names As Variant
    Dim i As Long
    If IsEmpty(names) Then names = Split($function_names, " ")
    text = UCase(text)
    If InStr(text, "_") = 0 And InStr(text, "LC") = 0 Then Exit Function
    For i = LBound(names) To UBound(names)
        If InStr(text, names(i) & "(") > 0 Then
            CallsUs = True
            Exit Function
        End If
    Next i
End Function

Public Function Unlinked(ByVal text As String) As String
    Do While FirstLink(text) <> ""
        text = Replace(text, FirstLink(text), "")
    Loop
    Unlinked = text
End Function

' What Excel puts before a call that is not bound to this add-in, such as 'C:\...\solarxl.xlam'!
Public Function FirstLink(ByVal text As String) As String
    Const QUOTED_END As String = "solarxl.xlam'!"
    Dim finish As Long, start As Long, bare As Variant
    finish = InStr(1, text, QUOTED_END, vbTextCompare)
    If finish > 0 Then start = OpeningQuote(text, finish)
    If start > 0 Then
        FirstLink = Mid(text, start, finish + Len(QUOTED_END) - start)
        Exit Function
    End If
    For Each bare In Array("solarxl.xlam!", "_xludf.")
        start = InStr(1, text, bare, vbTextCompare)
        If start > 0 Then FirstLink = Mid(text, start, Len(bare))
    Next bare
End Function

' An apostrophe in the path is doubled.
Private Function OpeningQuote(ByVal text As String, ByVal finish As Long) As Long
    Dim start As Long
    start = InStrRev(text, "'", finish)
    Do While start > 2
        If Mid(text, start - 1, 1) <> "'" Then Exit Do
        start = InStrRev(text, "'", start - 2)
    Loop
    OpeningQuote = start
End Function
