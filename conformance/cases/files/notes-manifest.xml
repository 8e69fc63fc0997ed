<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
    package="com.example.notes" android:sharedUserId="android.uid.system" android:versionCode="7">
    <uses-sdk android:minSdkVersion="21" />
    <uses-permission android:name="android.permission.INTERNET" />
    <uses-permission android:name="android.permission.CAMERA" android:maxSdkVersion="99" />
    <uses-permission android:name="android.permission.INTERNET" />
    <permission android:name="com.example.notes.READ" android:protectionLevel="signature" />
    <application android:label="笔记 Notes" android:debuggable="true">
        <activity android:name=".Main" />
    </application>
</manifest>
